(** Definitions: what the translated Algorithm 1 is run on. *)

From Stringpred Require Export Counting Runs.
From Stringpred Require Py_plurality.

(** On the words over the alphabet, the Python function [measure] returns C. *)
Definition computes_measure (alphabet : word) (measure : word -> res Z) (C : word -> nat) : Prop :=
  forall u, incl u alphabet -> measure u = Ok (Z.of_nat (C u)).

(** [n] rounds over [sigma] symbols stay within MAX_CANDIDATES: in the first 2^(e+1) rounds, a
    version has at most 2^e symbols after the history. *)
Definition few_candidates {limits : Limits} (sigma n : nat) : Prop :=
  exists e, n <= 2 ^ (e + 1) /\ (Z.of_nat (max 2 sigma) ^ Z.of_nat (2 ^ e) <= Py_plurality.MAX_CANDIDATES)%Z.
