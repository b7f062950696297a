(** Proofs: slices, prefixes, factorizations, logarithms and counting. *)

From Coq Require Export Lia.
From Stringpred Require Export Words.

(** * Slices and prefixes, symbol by symbol *)

Lemma length_slice x i j : length x.[i : j] = min j (length x) - i.
Proof. unfold slice. rewrite firstn_length, skipn_length. lia. Qed.

Lemma nth_firstn n : forall (x : word) p, p < n -> (firstn n x).[p] = x.[p].
Proof. induction n; intros [|a x] [|p] H; simpl; auto; try lia. apply IHn. lia. Qed.

Lemma nth_skipn i : forall (x : word) p, (skipn i x).[p] = x.[i + p].
Proof. induction i; intros [|a x] p; simpl; auto. now destruct p. Qed.

Lemma nth_slice x i j p : i + p < j -> x.[i : j].[p] = x.[i + p].
Proof. intros. unfold slice. rewrite nth_firstn by lia. apply nth_skipn. Qed.

Lemma word_ext (u v : word) :
  length u = length v -> (forall p, p < length u -> u.[p] = v.[p]) -> u = v.
Proof. apply nth_ext. Qed.

Lemma slice_all x : x.[0 : length x] = x.
Proof. unfold slice. rewrite Nat.sub_0_r. apply firstn_all. Qed.

Lemma slice_empty x i j : min j (length x) <= i -> x.[i : j] = [].
Proof. intros. apply length_zero_iff_nil. rewrite length_slice. lia. Qed.

Lemma slice_clip x i j j' : min j (length x) = min j' (length x) -> x.[i : j] = x.[i : j'].
Proof.
  intros. apply word_ext; rewrite !length_slice; [lia|].
  intros. now rewrite !nth_slice by lia.
Qed.

Lemma slice_split x i j l : i <= j -> j <= l -> x.[i : l] = x.[i : j] ++ x.[j : l].
Proof.
  intros. apply word_ext; rewrite ?app_length, !length_slice; [lia|].
  intros p Hp. destruct (lt_dec (i + p) j).
  - rewrite app_nth1 by (rewrite length_slice; lia). now rewrite !nth_slice by lia.
  - rewrite app_nth2; rewrite length_slice; [|lia]. rewrite !nth_slice by lia. f_equal. lia.
Qed.

Lemma slice_snoc x i j : i <= j -> j < length x -> x.[i : S j] = x.[i : j] ++ [x.[j]].
Proof.
  intros. rewrite (slice_split x i j (S j)) by lia. f_equal.
  apply word_ext; rewrite length_slice; [cbn [length]; lia|].
  intros p Hp. replace p with 0 by lia. now rewrite nth_slice, Nat.add_0_r by lia.
Qed.

Lemma slice_of_history x t i j : x.[0 : t].[i : j] = x.[i : min j t].
Proof.
  apply word_ext; rewrite !length_slice; [lia|]. intros. now rewrite !nth_slice by lia.
Qed.

Lemma slice_app_l u v i j : j <= length u -> (u ++ v).[i : j] = u.[i : j].
Proof.
  intros. apply word_ext; rewrite !length_slice, app_length; [lia|].
  intros. rewrite !nth_slice by lia. apply app_nth1. lia.
Qed.

Lemma slice_middle u f v : (u ++ f ++ v).[length u : length u + length f] = f.
Proof.
  apply word_ext; rewrite length_slice, !app_length; [lia|].
  intros. rewrite nth_slice, app_nth2_plus by lia. apply app_nth1. lia.
Qed.

Lemma in_history x l a : l <= length x -> (In a x.[0 : l] <-> exists i, i < l /\ x.[i] = a).
Proof.
  intros Hl. split.
  - intros H. destruct (In_nth _ _ 0 H) as (i & Hi & E).
    rewrite length_slice in Hi. rewrite nth_slice in E by lia. exists i. split; [lia|exact E].
  - intros (i & Hi & <-). rewrite <- (nth_slice x 0 l i) at 1 by lia.
    apply nth_In. rewrite length_slice. lia.
Qed.

Lemma word_eqb_iff u v : word_eqb u v = true <-> u = v.
Proof. unfold word_eqb. destruct word_eq_dec; split; congruence. Qed.

Lemma prefixb_iff u v : prefixb u v = true <-> prefix u v.
Proof.
  unfold prefixb. rewrite word_eqb_iff. split.
  - intros E. exists (skipn (length u) v). rewrite E at 1. now rewrite firstn_skipn.
  - intros [w ->]. rewrite firstn_app, firstn_all, Nat.sub_diag. simpl. now rewrite app_nil_r.
Qed.

Lemma prefix_iff u v :
  prefix u v <-> length u <= length v /\ forall p, p < length u -> u.[p] = v.[p].
Proof.
  split.
  - intros [w ->]. rewrite app_length. split; [lia|]. intros. now rewrite app_nth1.
  - intros [Hl H]. apply prefixb_iff, word_eqb_iff, word_ext; [rewrite firstn_length; lia|].
    intros. rewrite nth_firstn; auto.
Qed.

Lemma prefix_snoc u a v :
  length u < length v -> (prefix (u ++ [a]) v <-> prefix u v /\ v.[length u] = a).
Proof.
  intros Hl. split.
  - intros [w ->]. rewrite <- app_assoc. split; [now eexists|apply nth_middle].
  - intros [[[|b w] ->] <-]; [rewrite app_nil_r in Hl; lia|].
    exists w. now rewrite nth_middle, <- app_assoc.
Qed.

Lemma prefix_slices x i L B : i <= L ->
  (prefix x.[L : L + B] x.[i : i + B] <->
   forall p, p < B -> L + p < length x -> x.[L + p] = x.[i + p]).
Proof.
  intros Hi. rewrite prefix_iff, !length_slice. split.
  - intros [_ H] p ? ?. specialize (H p). rewrite !nth_slice in H by lia. apply H. lia.
  - intros H. split; [lia|]. intros. rewrite !nth_slice by lia. apply H; lia.
Qed.

Lemma block_slice k x h i : block k x h i = x.[k ^ h * i : k ^ h * i + k ^ h].
Proof. unfold block. f_equal. lia. Qed.

(** * Factorizations *)

Lemma start_S fs : forall j, start fs (S j) = start fs j + length (factor fs j).
Proof.
  unfold start, factor. induction fs as [|f fs IH]; intros [|j]; auto.
  - simpl. now rewrite app_nil_r.
  - rewrite !firstn_cons. cbn [concat nth]. rewrite !app_length, IH. lia.
Qed.

Lemma start_cons f fs j : start (f :: fs) (S j) = length f + start fs j.
Proof. apply app_length. Qed.

Lemma start_mono fs i j : i <= j -> start fs i <= start fs j.
Proof. induction 1; rewrite ?start_S; lia. Qed.

Section Factorization.
  Context {x : word} {fs : list word} (F : factorization x fs).

  Lemma start_end j : length fs <= j -> start fs j = length x.
  Proof. intros. unfold start. now rewrite firstn_all2, (proj1 F). Qed.

  Lemma start_le j : start fs j <= length x.
  Proof. rewrite <- (start_end (j + length fs)) by lia. apply start_mono. lia. Qed.

  Lemma factor_fits j : start fs j + length (factor fs j) <= length x.
  Proof. rewrite <- start_S. apply start_le. Qed.

  Lemma start_strict i j : i < j -> i < length fs -> start fs i < start fs j.
  Proof.
    intros Hij Hi. pose proof (start_mono fs _ _ Hij) as H. rewrite start_S in H.
    pose proof (proj2 F i Hi). lia.
  Qed.

  Lemma start_lt j : j < length fs <-> start fs j < length x.
  Proof.
    pose proof (start_end j). pose proof (factor_fits j). pose proof (proj2 F j). lia.
  Qed.

  Lemma factor_slice j : factor fs j = x.[start fs j : start fs j + length (factor fs j)].
  Proof.
    destruct (lt_dec j (length fs)) as [Hj|Hj].
    - destruct (nth_split fs [] Hj) as (before & after & E & <-).
      unfold start. fold (factor fs (length before)) in E.
      set (f := factor fs (length before)) in *. rewrite <- (proj1 F), E.
      rewrite firstn_app, firstn_all, Nat.sub_diag, firstn_O, app_nil_r, concat_app.
      symmetry. apply slice_middle.
    - unfold factor. rewrite nth_overflow by lia. rewrite slice_empty; [easy|simpl; lia].
  Qed.
End Factorization.

Lemma same_starts x fs gs :
  factorization x fs -> factorization x gs -> (forall j, start fs j = start gs j) -> fs = gs.
Proof.
  intros F G H. apply (nth_ext _ _ [] []).
  - pose proof (start_lt F (length gs)) as A. pose proof (start_lt G (length fs)) as B.
    rewrite H, <- (start_lt G) in A. rewrite <- H, <- (start_lt F) in B. lia.
  - intros j _. change (factor fs j = factor gs j).
    now rewrite (factor_slice F), (factor_slice G), <- !start_S, !H.
Qed.

(** * Levels and logarithms *)

Lemma highest_passes test top : highest test top = 0 \/ test (highest test top) = true.
Proof. induction top; simpl; auto. destruct (test (S top)) eqn:E; auto. Qed.

Lemma highest_max test top j : j <= top -> test j = true -> j <= highest test top.
Proof.
  intros Hj Ht. induction top; simpl; [lia|]. destruct (test (S top)) eqn:E; [lia|].
  apply IHtop. assert (j <> S top) by congruence. lia.
Qed.

Section Base.
  Context {k : nat} (Hk : 2 <= k).

  Lemma pow_pos h : 0 < k ^ h.
  Proof. induction h; simpl; nia. Qed.

  Lemma pow_split g h : h <= g -> k ^ g = k ^ h * k ^ (g - h).
  Proof. intros. rewrite <- Nat.pow_add_r. f_equal. lia. Qed.

  Lemma level_le_log2 h n : k ^ h <= n -> h <= Nat.log2 n.
  Proof.
    intros. pose proof (pow_pos h). pose proof (Nat.pow_le_mono_l 2 k h Hk).
    apply Nat.log2_le_pow2; lia.
  Qed.

  Lemma ceil_log_le n h : ceil_log k n <= h <-> n <= k ^ h.
  Proof.
    unfold ceil_log. pose proof (pow_pos h). destruct (Nat.leb_spec n 1); [lia|].
    set (test := fun h => k ^ h <? n). set (g := highest test _).
    assert (k ^ g < n).
    { destruct (highest_passes test (Nat.log2 n)) as [E|E]; fold g in E.
      - now rewrite E.
      - now apply Nat.ltb_lt. }
    assert (k ^ h < n -> h <= g).
    { intros. apply highest_max; [apply level_le_log2; lia|now apply Nat.ltb_lt]. }
    pose proof (Nat.pow_le_mono_r k h g). lia.
  Qed.

  Lemma level_lt_ceil_log h n : k ^ h < n -> h < ceil_log k n.
  Proof. pose proof (ceil_log_le n h). lia. Qed.

  Lemma block_index h l t : k ^ h * l <= t < k ^ h * l + k ^ h -> t / k ^ h = l.
  Proof. intros. symmetry. apply Nat.div_unique with (t - k ^ h * l); lia. Qed.

  Lemma block_around h t : k ^ h * (t / k ^ h) <= t < k ^ h * (t / k ^ h) + k ^ h.
  Proof.
    pose proof (pow_pos h). pose proof (Nat.div_mod t (k ^ h)).
    pose proof (Nat.mod_upper_bound t (k ^ h)). lia.
  Qed.

  (** The positions of one block lie in one block of every higher level. *)
  Lemma same_ancestor h g l t :
    h <= g -> k ^ h * l <= t < k ^ h * l + k ^ h -> t / k ^ g = k ^ h * l / k ^ g.
  Proof.
    intros Hg Ht. pose proof (pow_pos h). pose proof (pow_pos (g - h)).
    rewrite (pow_split g h Hg), <- !Nat.div_div by lia.
    now rewrite (block_index h l t), (block_index h l (k ^ h * l)) by lia.
  Qed.
End Base.

(** * Counting *)

Lemma filter_length_le {A} (p : A -> bool) l : length (filter p l) <= length l.
Proof. induction l; simpl; auto. destruct (p a); simpl; lia. Qed.

Lemma pigeonhole {A B} (R : A -> B -> Prop) pigeons : NoDup pigeons -> forall holes,
  (forall a, In a pigeons -> exists c, In c holes /\ R a c) ->
  (forall a b c, R a c -> R b c -> a = b) ->
  length pigeons <= length holes.
Proof.
  induction 1 as [|a rest Ha _ IH]; intros holes Home Inj; simpl; [lia|].
  destruct (Home a (in_eq _ _)) as (c & Hc & Rac).
  destruct (in_split _ _ Hc) as (l & r & ->).
  enough (length rest <= length (l ++ r)) by (rewrite app_length in *; simpl; lia).
  apply IH; auto. intros b Hb. destruct (Home b (in_cons _ _ _ Hb)) as (d & Hd & Rbd).
  exists d. split; auto. destruct (in_elt_inv _ _ _ _ Hd) as [->|]; auto.
  rewrite (Inj a b c) in Ha; tauto.
Qed.
