(** Definitions: what LZP's state and its index must be (sections D.1.1 and D.1.2).

    These speak of the values of the translated Python. *)

From Stringpred Require Export Python Predictors Suffixes.
From Stringpred Require Py_factors Py_index_interface Py_index_naive.

Notation entry := (nat + Py_factors.Copy)%type.

(** Section D.1.1. [R] lists the factors [fs]: a factor of length 1 as its symbol, and a longer
    one as its length and any source that meets equation 67. *)
Inductive lists : list entry -> list word -> Prop :=
| lists_nothing : lists [] []
| lists_symbol R fs a : lists R fs -> lists (R ++ [inl a]) (fs ++ [[a]])
| lists_copy R fs f j :
    lists R fs -> 1 < length f -> j < length (concat fs) ->
    (concat fs ++ f).[j : j + length f] = f ->
    lists (R ++ [inr (Py_factors.Copy'mk (Z.of_nat j) (len f))]) (fs ++ [f]).

(** [R] is a state that the paper allows after the history [x]. *)
Definition represents (R : list entry) (x : word) : Prop := lists R (lz77 x).

(** Section D.1.2. The index knows |x|, and answers RA, ISA, SA and LCE for [x].
    Nothing is asked of it outside the positions and ranks of [x]. *)
Record indexes (index : Py_index_interface.Index) (x : word) : Prop := {
  answers_n : Py_index_interface.Index'n index = Ok (len x);
  answers_ra i : i < length x -> Py_index_interface.Index'ra index (Z.of_nat i) = Ok x.[i];
  answers_isa i : i < length x ->
    Py_index_interface.Index'isa index (Z.of_nat i) = Ok (Z.of_nat (rank x i));
  answers_sa i : i < length x ->
    Py_index_interface.Index'sa index (Z.of_nat (rank x i)) = Ok (Z.of_nat i);
  answers_lce i j : i < length x -> j < length x ->
    Py_index_interface.Index'lce index (Z.of_nat i) (Z.of_nat j) = Ok (Z.of_nat (common_extension x i j)) }.

(** [build] makes an index from each state whose word has 1 to [n] symbols. *)
Definition builds (build : list entry -> res Py_index_interface.Index) (n : nat) : Prop :=
  forall R x, represents R x -> 1 <= length x <= n ->
    exists index, build R = Ok index /\ indexes index x.

(** [NaiveIndex], as the argument [build] of Algorithms 6 and 7. *)
Definition naive_index {limits : Limits} (fuel : nat) (R : list entry) : res Py_index_interface.Index :=
  index <- Py_index_naive.NaiveIndex'new fuel R ;; Ok (Py_index_naive.NaiveIndex'as'Index fuel index).
