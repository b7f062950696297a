(** Definitions: straight-line programs and SLC (section 4.1). *)

From Coq Require Export Relations.
From Stringpred Require Export Automata.

(** An element of the disjoint union of the alphabet and Q. *)
Notation node name letter := (letter + name)%type (only parsing).
Notation Letter := inl (only parsing).
Notation Name := inr (only parsing).

(** [rules] lists the pairs (q, delta(q)), and [root] is q_0. A word shorter than 2 has no
    program in the paper. As in section G.3.2 it gets one without rules, whose root is its letter,
    if it has one. *)
Record program {name letter : Type} :=
  { rules : list (name * list (node name letter)); root : option (node name letter) }.
Arguments program : clear implicits.

Section Programs.
  Context {name letter : Type}.
  Implicit Types (R : list (name * list (node name letter))) (P : program name letter).

  (** p appears in delta(q). *)
  Definition uses R (q p : name) : Prop := exists r, In (q, r) R /\ In (Name p) r.

  (** delta is a function on Q, into words over Q and the alphabet. It meets the first two
      conditions of Definition 4.1: no rule is shorter than 2, and there is no cycle. *)
  Record grammar R : Prop := {
    one_rule_each : NoDup (map fst R);
    closed : forall q p, uses R q p -> In p (map fst R);
    long_rules : forall q r, In (q, r) R -> 2 <= length r;
    acyclic : forall q, ~ clos_trans name (uses R) q q }.

  (** Definition 4.1. Its third condition: q_0 is the one element of Q that no rule uses. *)
  Definition is_slp P : Prop :=
    grammar (rules P) /\
    match root P with
    | Some (Name q_0) =>
        forall q, q = q_0 <-> In q (map fst (rules P)) /\ forall p, ~ uses (rules P) p q
    | _ => rules P = []
    end.

  (** [spells R r x]: x is val(r[0]) val(r[1]) ... *)
  Inductive spells R : list (node name letter) -> list letter -> Prop :=
  | spells_nil : spells R [] []
  | spells_letter a rest v : spells R rest v -> spells R (Letter a :: rest) (a :: v)
  | spells_name q r rest u v :
      In (q, r) R -> spells R r u -> spells R rest v -> spells R (Name q :: rest) (u ++ v).

  (** P is an SLP, and val(P) = x. *)
  Definition slp_for P (x : list letter) : Prop :=
    is_slp P /\ spells (rules P) (match root P with Some r => [r] | None => [] end) x.

  (** Equation 18: |P| is [edges (rules P)]. *)
  Definition edges R : nat := list_sum (map (fun rule => length (snd rule)) R).

  Definition binary_rules R : Prop := forall q r, In (q, r) R -> length r = 2.
End Programs.

(** Definition 4.2, as "SLC(x) <= s". SLC(x) is the least such s. *)
Definition slc_at_most (x : word) (s : nat) : Prop :=
  exists P : program nat symbol, slp_for P x /\ edges (rules P) <= s.

(** Equations 23 to 25: u_j. *)
Fixpoint fibonacci_block (j : nat) : word :=
  match j with
  | 0 => [0]
  | 1 => [0; 1]
  | S (S i as j) => fibonacci_block j ++ fibonacci_block i
  end.

(** The recurrence as a program. [fibonacci_node (j + 1)] stands for u_j: the letter 0 for u_0, and
    else the name j. The letter 1 comes before u_0, so that u_1 = 01 follows the recurrence too. *)
Definition fibonacci_node (j : nat) : node nat symbol :=
  match j with 0 => Letter 1 | 1 => Letter 0 | S j => Name j end.

Fixpoint fibonacci_rules (j : nat) : list (nat * list (node nat symbol)) :=
  match j with 0 => [] | S i => (j, [fibonacci_node j; fibonacci_node i]) :: fibonacci_rules i end.

(** F_j, in the usual numbering. *)
Fixpoint fibonacci_number (j : nat) : nat :=
  match j with
  | 0 => 0
  | 1 => 1
  | S (S i as j) => fibonacci_number j + fibonacci_number i
  end.

(** Equation 93: w_(q,l). *)
Definition word_of_state (k : nat) (M : dfa) (q l : nat) : word :=
  map (fun t => tau M (fold_left (delta M) (digits k l t) q)) (seq 0 (k ^ l)).
