"""Lists what the package promises, so that a name is neither made public nor taken away by accident.

The fields of the records are those of the routes, to which test_routes.py holds them.
"""

import cfr
import spiel
from support import KUHN

FUNCTIONS_AND_CONSTANTS = "CHANCE END info load match openspiel solve"
CLASSES = "Error Game GameState Job Settings Solution Strategy Table Worker"
RECORDS = "Aggregate Flop Hand Info Infoset InfosetPage JointCell Node Point Range RangeHand Report Row Status Step"

SOLUTION_MEMBERS = """
    exploitability history id infosets iterations joint measure measure_with_locks node report report_csv response save
    save_response save_strategy spot stopped_by strategy subgame unmeasured value_errors values worker
"""
JOB_MEMBERS = "delete events flop flops pause resume set_limits solve status wait"
WORKER_MEMBERS = "close connect info job jobs match range solve spot start submit token tree url"


def public_names(owner: object, base: type = object) -> set[str]:
    return {name for name in dir(owner) if not name.startswith("_") and not hasattr(base, name)}


def test_the_modules_export_only_these_names() -> None:
    expected = f"{FUNCTIONS_AND_CONSTANTS} {CLASSES} {RECORDS}".split()

    assert public_names(cfr) == set(cfr.__all__) == set(expected)
    assert cfr.openspiel.__all__ == ["Policy", "convert", "solve"]


def test_the_objects_have_only_these_members() -> None:
    policy = cfr.openspiel.solve(spiel.load_game("kuhn_poker"), iterations=1)
    job = policy.solution

    assert public_names(KUHN) == {"define", "load", "parse", "save", "text"}
    assert public_names(job.flop("As9s6h")) == set(SOLUTION_MEMBERS.split())
    assert public_names(job) == set(f"{SOLUTION_MEMBERS} {JOB_MEMBERS}".split())
    assert public_names(job.worker) == set(WORKER_MEMBERS.split())
    assert public_names(job.strategy(1), base=dict) == public_names(job.history, base=list) == {"to_pandas"}
    assert public_names(cfr.Error(""), base=Exception) == {"status"}
    assert public_names(policy, base=dict) == {"action_probabilities", "game", "player_ids", "solution"}
