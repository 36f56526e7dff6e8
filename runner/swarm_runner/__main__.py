from swarm_runner.cli import app
from swarm_runner.system.exits import exit_codes
from swarm_runner.system.startup import start_up

start_up()
with exit_codes():
    app(prog_name="swarm-runner")
