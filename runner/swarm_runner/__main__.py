from swarm_runner.cli import app
from swarm_runner.exits import exit_codes

with exit_codes():
    app(prog_name="swarm-runner")
