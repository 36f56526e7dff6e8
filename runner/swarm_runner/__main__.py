from swarm_runner.cli import app
from swarm_runner.exits import exit_codes
from swarm_runner.startup import start_up

start_up()
with exit_codes():
    app(prog_name="swarm-runner")
