"""Confines whatever runs an agent's code: the agent, verify, set-up, services and git's hooks.

    swarm's process                                   the command's processes
    ───────────────                                   ───────────────────────
    `Sandbox` works out a `Policy` ── starts ──►      `launcher` applies it, with one of two back ends:
      `toolchains`, `registries`: what is granted       `namespaces` on Linux
      `variables`: what is withheld                     `kernel_rules` (Landlock or Seatbelt) elsewhere
      `home`: a home folder of its own                and becomes the command
      `private_git`: a git folder of its own
    `gateway` lets allowed hosts through ◄── proxy ──  its only way out
    `refusals` names what was kept out

`probe` chooses the back end, by trying whether it holds. The launcher starts for every command, so it and its back ends
import nothing heavy.
"""
