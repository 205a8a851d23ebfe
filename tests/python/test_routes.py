"""Holds the package to docs/openapi.json, so that a new route, parameter or field fails here until it is added."""

import dataclasses
import json
import re
from urllib.parse import parse_qs, urlsplit
from urllib.request import Request

import pytest

import cfr
from cfr import _records
from cfr._http import Connection
from cfr._settings import Limits
from support import GAMES, REPOSITORY, TINY_FLOP

OPENAPI = json.loads((REPOSITORY / "docs/openapi.json").read_bytes())

# The package names a match's jobs with the parameter job, which takes any name.
UNUSED_PARAMETERS = {"GET /api/match jobs"}

RECORD_NAMES = {"Job": "Status"}

# Problem becomes an Error, StrategyFile a Strategy for each player, and Health is only checked.
SCHEMAS_WITHOUT_RECORD = {"Problem", "StrategyFile", "Health"}


def use_every_route(worker: cfr.Worker) -> None:
    study = worker.solve(TINY_FLOP, name="routes-study.toml", flops="Ks7d2c", iterations=2)
    flop = study.flop("Ks7d2c")
    game = worker.solve(TINY_FLOP, name="routes-game.toml", start=flop, iterations=2)

    assert worker.info(TINY_FLOP, flops="Ks7d2c").flops == len(study.flops()) == 1
    assert game.id in [status.id for status in worker.jobs()]
    assert game.pause().state == game.resume().state == game.set_limits(iterations=2).state == "done"
    assert list(game.events()) == game.history
    assert flop.history[-1].iteration == 2
    assert flop.measure(fresh=True).values == pytest.approx(worker.match(flop, flop).values)
    assert flop.measure_with_locks(TINY_FLOP).values == pytest.approx(flop.values, abs=0.01)
    assert flop.node("a").actions == ["f", "c"]
    assert flop.infosets("AhKh", skip=0, take=1).infosets[0].name in flop.strategy(2)
    assert flop.report_csv("", by="flop", columns="pio").startswith("Flop,")
    assert 'board = "Ks7d2c3h"' in flop.subgame("x x 3h").text
    assert 'board = "Ks7d2c"' in flop.spot().text
    assert "Js5h3d" in worker.spot(TINY_FLOP, flops=["Js5h3d"]).text
    assert [step.kind for step in worker.tree(TINY_FLOP, "a f")] == ["decision", "decision", "fold"]
    assert worker.range("AsKs:0.5, QhQd") == {"AsKs": 0.5, "QhQd": 1}
    flop.save("flop.solution", keep="flop")
    flop.save_response(1, "response.solution", keep="flop")
    game.delete()
    study.delete()


def test_every_route_and_parameter_is_used(worker: cfr.Worker, monkeypatch: pytest.MonkeyPatch) -> None:
    used = set()
    send = Connection._send

    def record_and_send(connection: Connection, request: Request) -> object:
        url = urlsplit(request.full_url)
        route = f"{request.get_method()} {re.sub('^/api/jobs/[^/]+', '/api/jobs/{id}', url.path)}"
        used.update([route, *(f"{route} {name}" for name in parse_qs(url.query, keep_blank_values=True))])
        return send(connection, request)

    monkeypatch.setattr(Connection, "_send", record_and_send)
    use_every_route(cfr.Worker.connect(worker.url, worker.token))

    # These two routes pass on every setting.
    used |= {f"POST /api/{path} {key}" for path in ("jobs", "info") for key in cfr.Settings.__annotations__}

    offered = set()
    for path, operations in OPENAPI["paths"].items():
        for method, operation in operations.items():
            route = f"{method.upper()} {path}"
            parameters = [parameter for parameter in operation.get("parameters", []) if parameter["in"] == "query"]
            offered.update([route, *(f"{route} {parameter['name']}" for parameter in parameters)])
    assert offered - used == UNUSED_PARAMETERS


def test_every_limit_can_be_changed() -> None:
    body = OPENAPI["paths"]["/api/jobs/{id}"]["patch"]["requestBody"]["content"]["application/json"]

    assert set(body["schema"]["properties"]) == set(Limits.__annotations__)


def test_every_field_is_in_a_record() -> None:
    missing = []
    for name, schema in OPENAPI["components"]["schemas"].items():
        if name in SCHEMAS_WITHOUT_RECORD or "properties" not in schema:
            continue
        record = getattr(_records, RECORD_NAMES.get(name, name), None)
        fields = [field.name for field in dataclasses.fields(record)] if record else []
        for key in schema["properties"]:
            if re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", key) not in fields:
                missing.append(f"{name}.{key}")

    assert missing == []


def test_a_table_game_gives_its_joint_play() -> None:
    joint = cfr.solve(GAMES / "rock_pays_double.nfg", concept="cce", iterations=100).joint()

    assert sorted(cell.actions for cell in joint) == [[row, column] for row in (1, 2, 3) for column in (1, 2, 3)]
    assert sum(cell.probability for cell in joint) == pytest.approx(1)
