(** Definitions: LZ77 and k-LZ77 (appendix B).

    Each greedy factorization is given twice, as the paper's condition and as a
    program. Statements.v says that the two agree. *)

From Stringpred Require Export Words.

(** Definition B.1. *)
Definition lz77_type (x : word) (fs : list word) : Prop :=
  factorization x fs /\
  forall j, j < length fs ->
    let f := factor fs j in
    let l := start fs j in
    (length f = 1 /\ ~ In x.[l] x.[0 : l]) \/
    (exists i, i < l /\ f = x.[i : i + length f]).

(** Definition B.1 as a program. *)
Definition is_lz77_type (x : word) (fs : list word) : bool :=
  word_eqb (concat fs) x &&
  forallb (fun j =>
    let f := factor fs j in
    let l := start fs j in
    (0 <? length f) &&
    ((length f =? 1) || existsb (fun i => word_eqb f x.[i : i + length f]) (seq 0 l)))
  (seq 0 (length fs)).

(** Definition B.2. *)
Definition greedy_lz77 (x : word) (fs : list word) : Prop :=
  lz77_type x fs /\
  forall j, j < length fs - 1 ->
    let f := factor fs j in
    let l := start fs j in
    ~ exists i, i < l /\ x.[l : l + (length f + 1)] = x.[i : i + (length f + 1)].

(** Equations 71 and 72: the symbol after each earlier occurrence of the suffix [w]. *)
Definition continuations (x w : word) : list symbol :=
  let V := filter (fun j => word_eqb x.[j : j + length w] w) (seq 0 (length x - length w)) in
  map (fun j => x.[j + length w]) V.

(** Algorithm 6, on the factors themselves. *)
Definition lz77_update (fs : list word) (a : symbol) : list word :=
  let w := last fs [] in
  if in_dec Nat.eq_dec a (continuations (concat fs) w)
  then removelast fs ++ [w ++ [a]]
  else fs ++ [[a]].

Definition lz77 (x : word) : list word := fold_left lz77_update x [].
Definition lzc (x : word) : nat := length (lz77 x).

(** Definition B.3: what it asks of factor [j], given m_j and l_j. *)
Definition aligned_factor (k : nat) (x : word) (fs : list word) (j m l : nat) : Prop :=
  let f := factor fs j in
  let L := start fs j in
  L = k ^ m * l /\
  (length f = k ^ m \/ (j = length fs - 1 /\ length f < k ^ m)) /\
  ((m = 0 /\ ~ In x.[L] x.[0 : L]) \/ (exists i, i < l /\ prefix f (block k x m i))).

Definition klz77_type (k : nat) (x : word) (fs : list word) : Prop :=
  factorization x fs /\ forall j, j < length fs -> exists m l, aligned_factor k x fs j m l.

(** Definition B.4. *)
Definition greedy_klz77 (k : nat) (x : word) (fs : list word) : Prop :=
  factorization x fs /\
  forall j, j < length fs -> exists m l,
    let L := start fs j in
    aligned_factor k x fs j m l /\
    (l mod k = 0 ->
     ~ exists i, i < l / k /\ prefix x.[L : L + k ^ (m + 1)] (block k x (m + 1) i)).

(** The procedure that follows Definition B.4: at position [L], take the highest
    level whose aligned block has occurred before. *)
Definition copyable (k : nat) (x : word) (L m : nat) : bool :=
  (L mod k ^ m =? 0) &&
  existsb (fun i => prefixb x.[L : L + k ^ m] (block k x m i)) (seq 0 (L / k ^ m)).

Definition factor_at (k : nat) (x : word) (L : nat) : word :=
  x.[L : L + k ^ highest (copyable k x L) (Nat.log2 L)].

Fixpoint klz77_from (k : nat) (x : word) (fuel L : nat) : list word :=
  match fuel with
  | 0 => []
  | S fuel =>
      if L <? length x
      then let f := factor_at k x L in f :: klz77_from k x fuel (L + length f)
      else []
  end.

Definition klz77 (k : nat) (x : word) : list word := klz77_from k x (length x) 0.
