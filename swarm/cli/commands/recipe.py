"""`swarm recipe list | show | check | run`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

from swarm.cli.common import JsonFlag, print_json, say, show_table, warn
from swarm.cli.views.recipe import show_interface
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import one_line

if TYPE_CHECKING:
    from swarm.recipe.format.model import Recipe
    from swarm_runner.locations import Repository

recipe_command = typer.Typer(
    help="List, show, check and run recipes.", no_args_is_help=True, add_completion=False, rich_markup_mode=None
)

RecipeArgument = Annotated[str, typer.Argument(metavar="RECIPE", help="A .json or .md file, or a recipe's name.")]
SetOption = Annotated[list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A value. Can be repeated.")]
RunIdOption = Annotated[str | None, typer.Option("--run-id", metavar="ID", help="The run's name.")]


@recipe_command.command("list")
def list_recipes(as_json: JsonFlag = False) -> None:
    """List the recipes that can be called by name."""
    from swarm.recipe.format.loader import load_recipe
    from swarm.recipe.format.lookup import available

    repository, listed = _repository(), []
    for name, (source, file) in available(repository).items():
        entry: dict[str, Any] = {"name": name, "source": source, "file": str(file), "description": "", "error": None}
        try:
            recipe = load_recipe(str(file), repository)
            entry |= {"description": recipe.description, "error": "It is disabled." if recipe.disabled else None}
        except SwarmError as error:
            entry["error"] = str(error)
        listed.append(entry)
    if as_json:
        print_json({"recipes": listed})
    else:
        about = [
            (one_line(item["error"]), "red") if item["error"] else one_line(item["description"]) for item in listed
        ]
        rows = [[(item["name"], "bold"), item["source"], text] for item, text in zip(listed, about, strict=True)]
        show_table(("Recipe", "From", "Description"), rows)


@recipe_command.command()
def show(reference: RecipeArgument, as_json: JsonFlag = False) -> None:
    """Show a recipe's arguments and steps."""
    from swarm.recipe.format.loader import load_recipe
    from swarm.recipe.format.outline import outline
    from swarm.recipe.run.interface import describe

    recipe = load_recipe(reference, _repository())
    described = describe(recipe) | {"steps": list(outline(recipe.root))}
    if as_json:
        print_json(described)
    else:
        show_interface(described)
        say("\nSteps\n" + "\n".join(f"  {line}" for line in described["steps"]))


@recipe_command.command()
def check(reference: RecipeArgument, as_json: JsonFlag = False) -> None:
    """Check a recipe and its imports. It needs no values and runs nothing."""
    from swarm.recipe.format.loader import load_recipe
    from swarm.recipe.run.interface import describe

    try:
        described = describe(load_recipe(reference, _repository()))
    except SwarmError as error:
        if as_json:
            print_json({"ok": False, "error": str(error)})
        raise
    for warning in described["warnings"]:
        warn(warning)
    if as_json:
        print_json({"ok": True, "error": None, **described})
    else:
        needed = [argument["name"] for argument in described["args"] if argument["required"]]
        say(f"{described['name']} is valid." + (f" It needs values for: {', '.join(needed)}." if needed else ""))


@recipe_command.command()
def run(
    reference: RecipeArgument,
    assignments: SetOption = None,
    run_id: RunIdOption = None,
    detach: Annotated[
        bool | None, typer.Option("--detach/--no-detach", help="Run in the background. Default: the recipe's `async`.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Run a recipe, and print its output."""
    from swarm.cli.commands.run import drive_in_view
    from swarm.cli.commands.spawn import report_spawned
    from swarm.cli.views.summary import finish
    from swarm.recipe.format.loader import load_recipe
    from swarm.recipe.run.caller import current_caller
    from swarm.recipe.run.launch import Launch, create_run, spawn
    from swarm.store.database import Store

    store = Store.open()
    recipe = load_recipe(reference, store.repository)
    launch = Launch(recipe, read_values(recipe, assignments or ()), run_id, caller=current_caller(store))
    if recipe.detached if detach is None else detach:
        report_spawned(store, spawn(store, launch), as_json)
        return
    started = create_run(store, launch)
    drive_in_view(store, started, as_json=as_json)
    output = store.run_dir(started) / "stdout.log"
    if not as_json and output.exists():
        say()
        with output.open(encoding="utf-8", errors="replace") as lines:
            for line in lines:
                say(line.removesuffix("\n"))
    finish(store, started, as_json)


def read_values(recipe: "Recipe", assignments: Sequence[str]) -> dict[str, object]:
    """Also prints what a person should know before the recipe starts."""
    from swarm.recipe.run.interface import describe

    described = describe(recipe)
    known = [argument["name"] for argument in described["args"]]
    values: dict[str, object] = {}
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        if not equals or not name:
            raise SwarmError(f"--set takes NAME=VALUE, not {one_line(assignment, 60)!r}.")
        if name not in (*known, "current_model", "current_thinking"):
            warn(f"{recipe.name} does not use `{name}`. It takes: {', '.join(known) or 'no values'}.")
        values[name] = value
    for warning in described["warnings"]:
        warn(warning)
    return values


def _repository() -> "Repository | None":
    from swarm_runner.locations import find_repository

    try:
        return find_repository()
    except SwarmError:
        return None
