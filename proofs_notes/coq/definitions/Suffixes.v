(** Definitions: the order of suffixes, and what the queries of section D.1.2 mean. *)

From Stringpred Require Export Words.

(** x[i:]. *)
Definition suffix (x : word) (i : nat) : word := skipn i x.

(** u <_lex v: [u] is smaller where they first differ, or else a proper prefix of [v]. *)
Fixpoint lex_less (u v : word) : bool :=
  match u, v with
  | _, [] => false
  | [], _ => true
  | a :: u, b :: v => if a =? b then lex_less u v else a <? b
  end.

(** Equation 68. *)
Definition rank (x : word) (i : nat) : nat :=
  length (filter (fun j => lex_less (suffix x j) (suffix x i)) (seq 0 (length x))).

(** Equation 69. *)
Definition common_extension (x : word) (i j : nat) : nat :=
  highest (fun k => word_eqb x.[i : i + k] x.[j : j + k]) (min (length x - i) (length x - j)).

(** Definitions D.1 and D.2: IPC[i, a] is the number of these positions, and IPM[i, a] is any. *)
Definition pattern_matches (x : word) (i : nat) (a : symbol) : list nat :=
  filter (fun j => prefixb (suffix x i ++ [a]) (suffix x j)) (seq 0 (length x)).
