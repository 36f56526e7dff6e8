from swarm_runner.cli import main

main()
