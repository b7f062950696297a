(** Definitions: the words of Examples 3.1 and 3.2, and characteristic words (section G.3). *)

From Stringpred Require Export Automata.

(** w^r. *)
Definition word_power (w : word) (r : nat) : word := concat (repeat w r).

(** Definition 3.1, as "AC_k(x) = s". *)
Definition automaticity (k : nat) (x : word) (s : nat) : Prop :=
  (exists M m, generates k M m x /\ states M = s) /\
  forall M m, generates k M m x -> s <= states M.

(** Equation 11: u_n. *)
Fixpoint thue_morse (n : nat) : word :=
  match n with
  | 0 => [0]
  | S n => let u := thue_morse n in u ++ map (fun a => 1 - a) u
  end.

(** Its two states are the parity of the digits read so far. *)
Definition parity_automaton : dfa :=
  {| states := 2; q0 := 0; delta q d := (q + d) mod 2; tau q := q |}.

(** Equation 15: u_k = (a^n b^n)^n with n = 2^k. The letters a and b are 0 and 1. *)
Definition example_word (k : nat) : word :=
  let n := 2 ^ k in word_power (repeat 0 n ++ repeat 1 n) n.

(** Section E.1: s_0 to s_k, and then s_a and s_b. *)
Definition base_2_automaton (k : nat) : dfa := {|
  states := k + 3;
  q0 := 0;
  delta q d := if q <? k then q + 1 else if q =? k then k + 1 + d else q;
  tau q := if q =? k + 2 then 1 else 0
|}.

(** A real slope theta is given by [floors m] = floor(m theta). Whatever theta in (0, 1) is,
    floors i / i <= theta < (floors j + 1) / j, and nothing more is asked of it. *)
Definition slope (floors : nat -> nat) : Prop :=
  floors 1 = 0 /\ forall i j, 1 <= i -> 1 <= j -> floors i * j < (floors j + 1) * i.

(** Equation 100: y[:n]. *)
Definition characteristic_word (floors : nat -> nat) (n : nat) : word :=
  map (fun t => floors (t + 2) - floors (t + 1)) (seq 0 n).

(** The slope p / q. *)
Definition fraction (p q m : nat) : nat := m * p / q.
