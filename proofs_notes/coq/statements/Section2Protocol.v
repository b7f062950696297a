(** Statements: the protocol of section 2.2 in the translated Python, for any predictor.

    [hdp_runs] in AppendixCCode.v shows that the hypotheses can be met. *)

From Stringpred Require Export Runs.

(** A run goes through the states of Definition 2.1. It counts equations 2 and 3. *)
Definition protocol_counts : Prop :=
  forall State (P : Py_protocol.Predictor State) x s guess (code : nat -> str) fuel,
    passes P x s ->
    (forall t, t < length x ->
       Py_protocol.Predictor'predict P (s t) = Ok (guess t) /\
       Py_protocol.Predictor'encode P (s t) = Ok (code t)) ->
    let rounds := seq 0 (length x) in
    Py_protocol.states fuel P x = Ok (map s (seq 0 (length x + 1))) /\
    Py_protocol.final_state fuel P x = Ok (s (length x)) /\
    Py_protocol.run fuel P x =
      Ok (map (fun t => Py_protocol.Round'mk (Z.of_nat t) (s t) (guess t) x.[t]) rounds) /\
    Py_protocol.mistakes fuel P x = Ok (Z.of_nat (mistakes x guess)) /\
    Py_protocol.max_state_bits fuel P x = Ok (Z.of_nat (list_max (map (fun t => length (code t)) rounds))).

(** The luckiest and the least lucky count are the least and the greatest M, over all the ways to
    take one of the allowed symbols in each round. *)
Definition tie_break_extremes : Prop :=
  forall State (P : Py_protocol.Predictor State) x s (allowed : nat -> list symbol) fuel,
    passes P x s ->
    (forall t, t < length x ->
       Py_protocol.Predictor'allowed fuel P (s t) = Ok (allowed t) /\ is_alphabet (allowed t)) ->
    let tie_break guess := forall t, t < length x -> In (guess t) (allowed t) in
    exists lucky unlucky,
      tie_break lucky /\ Py_protocol.best_mistakes fuel P x = Ok (Z.of_nat (mistakes x lucky)) /\
      tie_break unlucky /\ Py_protocol.worst_mistakes fuel P x = Ok (Z.of_nat (mistakes x unlucky)) /\
      forall guess, tie_break guess -> mistakes x lucky <= mistakes x guess <= mistakes x unlucky.
