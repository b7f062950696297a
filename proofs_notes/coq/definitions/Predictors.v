(** Definitions: LZP, HDP and their mistakes (sections 2.2, C.1 and D.1).

    A predictor is given by the predictions it allows after each history: the
    symbols that no other symbol outvotes. *)

From Stringpred Require Export Factorizations.

Definition votes (ballots : list symbol) (a : symbol) : nat := count_occ Nat.eq_dec ballots a.

(** With no ballots, every symbol wins. *)
Definition winners (sigma : nat) (ballots : list symbol) : list symbol :=
  let alphabet := seq 0 sigma in
  filter (fun a => forallb (fun b => votes ballots b <=? votes ballots a) alphabet) alphabet.

(** Section D.1.4. *)
Definition lzp_ballots (history : word) : list symbol :=
  continuations history (last (lz77 history) []).

Definition lzp (sigma : nat) (history : word) : list symbol := winners sigma (lzp_ballots history).

(** Section C.1.1: D^(j) for j > 0, as the words that its entries stand for. *)
Definition dictionary (k : nat) (history : word) (j : nat) : list word :=
  nodup word_eq_dec (map (block k history j) (seq 0 (length history / k ^ j))).

(** Section C.1.3: the entries of D^(j) that begin with the unfinished block. *)
Definition versions (k : nat) (history : word) (j : nat) : list word :=
  let unfinished := block k history j (length history / k ^ j) in
  filter (prefixb unfinished) (dictionary k history j).

Definition hdp_level (k : nat) (history : word) : nat :=
  highest (fun j => 0 <? length (versions k history j)) (Nat.log2 (length history)).

Definition hdp_ballots (sigma k : nat) (history : word) : list symbol :=
  let j := hdp_level k history in
  if j =? 0 then seq 0 sigma
  else map (fun v => v.[length history mod k ^ j]) (versions k history j).

Definition hdp (sigma k : nat) (history : word) : list symbol :=
  winners sigma (hdp_ballots sigma k history).

(** [guess t] is the prediction in round [t]. It may be any allowed symbol, and
    may depend on all of [x]: ties can be broken by an adversary. *)
Definition follows (predictor : word -> list symbol) (x : word) (guess : nat -> symbol) : Prop :=
  forall t, t < length x -> In (guess t) (predictor x.[0 : t]).

(** Equation 2. *)
Definition mistakes (x : word) (guess : nat -> symbol) : nat :=
  length (filter (fun t => negb (guess t =? x.[t])) (seq 0 (length x))).

(** Two tie-breaks: the first allowed symbol, and a wrong one whenever one is allowed. *)
Definition canonical (predictor : word -> list symbol) (x : word) (t : nat) : symbol :=
  hd 0 (predictor x.[0 : t]).

Definition unlucky (predictor : word -> list symbol) (x : word) (t : nat) : symbol :=
  hd x.[t] (filter (fun a => negb (a =? x.[t])) (predictor x.[0 : t])).
