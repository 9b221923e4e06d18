"""Describes the stirfut_xl that it is run with, through the public surface alone."""

import inspect
import json

from typer.main import get_command
from typer.testing import CliRunner

import stirfut_xl
from stirfut_xl import udfs
from stirfut_xl.cli import app


def signature(function):
    return [
        str(parameter.replace(annotation=parameter.empty))
        for parameter in inspect.signature(function).parameters.values()
    ]


def calculate(formula):
    return json.loads(CliRunner().invoke(app, ["eval", formula, "--json"]).stdout)


def whole_example(name):
    formula = dict(udfs.STIR_HELP(name))["Example"]
    return formula.removeprefix("INDEX(").rsplit(",", 2)[0] if formula.startswith("INDEX(") else formula


def commands():
    return {
        name: [[each.param_type_name, *each.opts, each.required] for each in command.params]
        for name, command in get_command(app).commands.items()
    }


if __name__ == "__main__":
    examples = {name: whole_example(name) for name in udfs.__all__}
    described = {
        "package": stirfut_xl.__file__,
        "imports": {name: signature(getattr(stirfut_xl, name)) for name in stirfut_xl.__all__},
        "signatures": {name: signature(getattr(udfs, name)) for name in udfs.__all__},
        "examples": {name: [formula, calculate(formula)] for name, formula in examples.items()},
        "commands": commands(),
    }
    print(json.dumps(described))
