(** Definitions: automata that generate a word (sections 3.1 and C.2). *)

From Stringpred Require Export Words.

(** The [m] base-[k] digits of [t], most significant first. *)
Fixpoint digits (k m t : nat) : list nat :=
  match m with
  | 0 => []
  | S m => digits k m (t / k) ++ [t mod k]
  end.

(** The states are [0 .. states - 1]. *)
Record dfa := { states : nat; q0 : nat; delta : nat -> nat -> nat; tau : nat -> symbol }.

Definition well_formed (k : nat) (M : dfa) : Prop :=
  q0 M < states M /\ forall q d, q < states M -> d < k -> delta M q d < states M.

(** The state reached from q0, and the output there. *)
Definition reach (M : dfa) (input : list nat) : nat := fold_left (delta M) input (q0 M).
Definition output (M : dfa) (input : list nat) : symbol := tau M (reach M input).

(** Equation 10. AC_k(x) is the least [states M] over all such [M] and [m], so a
    bound for every [M] is a bound in terms of AC_k(x). *)
Definition generates (k : nat) (M : dfa) (m : nat) (x : word) : Prop :=
  well_formed k M /\
  length x <= k ^ m /\
  forall t, t < length x -> x.[t] = output M (digits k m t).
