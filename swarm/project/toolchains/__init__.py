"""One module for each toolchain. To add one, define a `Toolchain` in a new module and list it here.

make is not listed, since a Makefile usually drives one of these: `swarm.project.discovery` combines the two.
"""

from swarm.project.toolchains import cargo, cmake, go, java, meson, node, php, python, ruby

TOOLCHAINS = tuple(module.TOOLCHAIN for module in (python, node, go, cargo, java, ruby, php, cmake, meson))
