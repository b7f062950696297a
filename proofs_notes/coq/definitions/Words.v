(** Definitions: words and factorizations (section 2.1).

    A symbol is a natural number, and an alphabet of [sigma] symbols is
    [0 .. sigma - 1]. *)

From Coq Require Export Arith Bool List.
Export ListNotations.

Notation symbol := nat (only parsing).
Notation word := (list nat) (only parsing).

Definition word_over (sigma : nat) (x : word) : Prop := forall a, In a x -> a < sigma.

(** x[i] and x[i : j]. A slice stops at the end of the word, so [x.[i : j]] is
    the paper's x[i : min(j, n)]. *)
Definition slice (x : word) (i j : nat) : word := firstn (j - i) (skipn i x).
Notation "x .[ i ]" := (@nth nat i x 0) (at level 2, left associativity, i at level 99, format "x .[ i ]").
Notation "x .[ i : j ]" := (slice x i j) (at level 2, left associativity, i at level 99, format "x .[ i  :  j ]").

Definition prefix (u v : word) : Prop := exists w, v = u ++ w.

(** Equality and [prefix] as programs. *)
Definition word_eq_dec := list_eq_dec Nat.eq_dec.
Definition word_eqb (u v : word) : bool := if word_eq_dec u v then true else false.
Definition prefixb (u v : word) : bool := word_eqb u (firstn (length u) v).

(** The aligned block number [i] of size k^h. *)
Definition block (k : nat) (x : word) (h i : nat) : word := x.[k ^ h * i : k ^ h * (i + 1)].

(** x = f_0 f_1 ... f_(z-1) with no empty factor; [start fs j] is |f_0 ... f_(j-1)|. *)
Definition factor (fs : list word) (j : nat) : word := nth j fs [].
Definition start (fs : list word) (j : nat) : nat := length (concat (firstn j fs)).
Definition factorization (x : word) (fs : list word) : Prop :=
  concat fs = x /\ forall j, j < length fs -> 0 < length (factor fs j).

(** The highest of 1 .. top that passes the test, or else 0. *)
Fixpoint highest (test : nat -> bool) (top : nat) : nat :=
  match top with
  | 0 => 0
  | S below => if test top then top else highest test below
  end.

(** The ceiling of log_k n. [Nat.log2] is the floor of log_2. *)
Definition ceil_log (k n : nat) : nat :=
  if n <=? 1 then 0 else 1 + highest (fun h => k ^ h <? n) (Nat.log2 n).
