(** Definitions: the translated LZP on any index, and as it is shipped. *)

From Stringpred Require Export LzpStates Runs Python.
From Stringpred Require Py_index_interface Py_index_search Py_lzp Py_protocol.

(** A call about the word [x] ends without an exception, and its result has the property [Q]:
    - [given] any builder of indexes, whatever the length of [x];
    - [by_default], which is on the naive index, up to MAX_NAIVE_LENGTH symbols. *)
Definition on_any_index {A} (x : word)
    (given : nat -> (list entry -> res Py_index_interface.Index) -> res A)
    (by_default : Limits -> nat -> res A) (Q : nat -> A -> Prop) : Prop :=
  eventually (fun fuel =>
    (forall build, builds build (length x) -> exists v, given fuel build = Ok v /\ Q fuel v) /\
    (forall limits, (len x <= @limit limits 10000)%Z -> exists v, by_default limits fuel = Ok v /\ Q fuel v)).

(** [Q] holds of the predictors lzp(alphabet, build) and lzp(alphabet), for each word over each alphabet. *)
Definition of_lzp (Q : word -> word -> nat -> Py_protocol.Predictor (list entry) -> Prop) : Prop :=
  forall alphabet x, is_alphabet alphabet -> incl x alphabet ->
    on_any_index x
      (fun fuel build => Py_lzp.lzp fuel alphabet build (Py_index_search.ipc fuel) (Py_index_search.ipm fuel))
      (fun limits fuel => @Py_lzp.lzp'defaults limits fuel alphabet)
      (Q alphabet x).
