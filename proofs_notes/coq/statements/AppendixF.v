(** Statements: from automata to programs (sections F.3 and G.1). *)

From Stringpred Require Export Factorizations Programs.

(** Equation 92: p more leading zeros do what starting from q* does. *)
Definition least_padding : Prop :=
  forall k M p L t, 2 <= k -> t < k ^ L ->
    output M (digits k (p + L) t) =
    tau M (fold_left (delta M) (digits k L t) (reach M (repeat 0 p))).

(** Equation 94, and its base case. *)
Definition state_words_split : Prop :=
  forall k M q l, 2 <= k ->
    word_of_state k M q 0 = [tau M q] /\
    word_of_state k M q (S l) = concat (map (fun d => word_of_state k M (delta M q d) l) (seq 0 k)).

(** Equation 97, for the first n symbols of a sequence y that M generates (equation 96). *)
Definition automatic_slc_bound : Prop :=
  forall k M (y : nat -> symbol) n,
    2 <= k -> 2 <= n -> well_formed k M ->
    (forall m t, t < k ^ m -> y t = output M (digits k m t)) ->
    let x := map y (seq 0 n) in
    slc_at_most x (2 * k * states M * ceil_log k n) /\ forall s, slc_at_most x s -> lzc x <= s.

(** Its hypotheses can be met: t mod 2 is automatic. *)
Definition a_sequence_is_automatic : Prop :=
  exists M, well_formed 2 M /\ forall m t, t < 2 ^ m -> t mod 2 = output M (digits 2 m t).
