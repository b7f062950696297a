"""What a method is told, and what it reports."""

from dataclasses import dataclass
from pathlib import Path

from stringpred_spec.language.outcomes import Table
from stringpred_spec.language.profiles import Profile


@dataclass(frozen=True)
class Settings:
    """One run. Only `profile`, `seed`, `methods` and `proofs` can change a result."""

    profile: Profile = Profile.STANDARD
    jobs: int = 1
    seed: int = 0
    methods: tuple[str, ...] = ()
    """The methods to use. Empty means all that the profile includes."""
    proofs: bool = False
    """Run the Coq proofs."""
    scheduler: str | None = None
    """The address of a Dask scheduler, for sweeps."""
    checkpoint: Path | None = None
    """A file in which sweeps record their finished shards."""


@dataclass(frozen=True)
class Finding:
    """A case as `Claim.show` writes it, and the two sides of the claim there."""

    case: str
    detail: str = ""


@dataclass(frozen=True)
class Evidence:
    """What one method found for one claim."""

    method: str
    scope: str
    cases: int
    """How many cases met the hypotheses. For a prover, how many obligations it discharged."""
    code: str = "literal"
    """What ran: the `literal` code, a `twin`, a `solver`, or a `model` of the code."""
    stands_for: int | None = None
    """Where symmetry was used, how many words the cases stand for."""
    counterexample: Finding | None = None
    tightest: Finding | None = None
    tables: tuple[Table, ...] = ()
    proof: bool = False
    """The method covers all lengths, so it proves the claim unless it has an `error`."""
    trusted: str | None = None
    """What the method relies on without checking."""
    error: str | None = None
    """Why the method did not finish its scope. It then counts for nothing."""
    informative: int | None = None
    """For a bound that has a trivial rival, such as M ≤ n: the cases in which it is the smaller."""
    longest: int | None = None
    """The greatest length among the cases: that of the word, or else the argument n."""
