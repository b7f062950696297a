(** Proofs: the lexicographic order, and the ranks of a word's suffixes. *)

From Coq Require Import Sorted Permutation.
From Stringpred Require Export Suffixes WordFacts.

(** * The order *)

Lemma lex_irrefl u : lex_less u u = false.
Proof. induction u; simpl; auto. now rewrite Nat.eqb_refl. Qed.

Lemma lex_cons a u b v :
  lex_less (a :: u) (b :: v) = true <-> a < b \/ a = b /\ lex_less u v = true.
Proof. simpl. destruct (Nat.eqb_spec a b); rewrite ?Nat.ltb_lt; intuition lia. Qed.

Lemma lex_trans u : forall v w,
  lex_less u v = true -> lex_less v w = true -> lex_less u w = true.
Proof.
  induction u as [|a u IH]; intros [|b v] [|c w]; try easy. rewrite !lex_cons.
  intros [|[-> H]] [|[-> K]]; try (left; lia). eauto.
Qed.

Lemma lex_total u : forall v, lex_less u v = true \/ u = v \/ lex_less v u = true.
Proof.
  induction u as [|a u IH]; intros [|b v]; auto. rewrite !lex_cons.
  destruct (lt_eq_lt_dec a b) as [[| ->]|]; auto. destruct (IH v) as [|[->|]]; auto.
Qed.

Lemma lex_app w u v : lex_less (w ++ u) (w ++ v) = lex_less u v.
Proof. induction w; simpl; auto. now rewrite Nat.eqb_refl. Qed.

(** A word between two that start with [w] starts with [w] too. *)
Lemma lex_between w : forall u v t,
  lex_less (w ++ u) t = true -> lex_less t (w ++ v) = true -> prefix w t.
Proof.
  induction w as [|a w IH]; intros u v t; [now exists t|].
  destruct t as [|b t]; [easy|]. cbn [app]. rewrite !lex_cons.
  intros [|[-> H]] [|[? K]]; try lia. destruct (IH _ _ _ H K) as [r ->]. now exists r.
Qed.

(** * Suffixes *)

Lemma length_suffix x i : length (suffix x i) = length x - i.
Proof. apply skipn_length. Qed.

Lemma nth_suffix x i p : (suffix x i).[p] = x.[i + p].
Proof. apply nth_skipn. Qed.

Lemma suffix_app u w : suffix (u ++ w) (length u) = w.
Proof. unfold suffix. now rewrite skipn_app, skipn_all, Nat.sub_diag. Qed.

Lemma slices_agree x i j k : i + k <= length x -> j + k <= length x ->
  (x.[i : i + k] = x.[j : j + k] <-> forall p, p < k -> x.[i + p] = x.[j + p]).
Proof.
  intros Hi Hj. split.
  - intros E p Hp. now rewrite <- (nth_slice x i (i + k)), E, nth_slice by lia.
  - intros H. apply word_ext; rewrite !length_slice; [lia|].
    intros. rewrite !nth_slice by lia. apply H. lia.
Qed.

Lemma highest_le_top test top : highest test top <= top.
Proof. induction top; simpl; auto. destruct (test _); lia. Qed.

Lemma common_extension_ge x i j k : i <= length x -> j <= length x ->
  (k <= common_extension x i j <->
   i + k <= length x /\ j + k <= length x /\ forall p, p < k -> x.[i + p] = x.[j + p]).
Proof.
  intros Hi Hj. unfold common_extension. set (test := fun k => word_eqb _ _). set (top := min _ _).
  split.
  - intros Hk. pose proof (highest_le_top test top). split; [lia|]. split; [lia|].
    destruct (highest_passes test top) as [|E%word_eqb_iff]; [lia|].
    rewrite slices_agree in E by lia. intros. apply E. lia.
  - intros (? & ? & ?). apply highest_max; [lia|]. now apply word_eqb_iff, slices_agree.
Qed.

(** The test of Algorithm 4, line 9. *)
Lemma extends_iff_lce x i j : i < length x -> j < length x ->
  (length x - i <= common_extension x i j <-> prefix (suffix x i) (suffix x j)).
Proof.
  intros Hi Hj. rewrite common_extension_ge, prefix_iff, !length_suffix by lia.
  setoid_rewrite nth_suffix. intuition lia.
Qed.

(** * Ranks *)

Lemma filter_fewer {A} (p q : A -> bool) l : (forall a, p a = true -> q a = true) ->
  length (filter p l) <= length (filter q l) /\
  forall b, In b l -> p b = false -> q b = true -> length (filter p l) < length (filter q l).
Proof.
  intros H. induction l as [|a l [Le Lt]]; simpl; [easy|]. specialize (H a). split.
  - destruct (p a); [rewrite H by easy|destruct (q a)]; simpl; lia.
  - intros b [->|I] P Q; [rewrite P, Q; simpl; lia|]. specialize (Lt b I P Q).
    destruct (p a); [rewrite H by easy|destruct (q a)]; simpl; lia.
Qed.

Lemma rank_lt x i : i < length x -> rank x i < length x.
Proof.
  intros Hi. eapply Nat.lt_le_trans.
  - apply (filter_fewer _ (fun _ => true)) with (b := i); auto; [apply in_seq; lia|apply lex_irrefl].
  - etransitivity; [apply filter_length_le|]. now rewrite seq_length.
Qed.

Lemma rank_mono x i j : i < length x ->
  lex_less (suffix x i) (suffix x j) = true -> rank x i < rank x j.
Proof.
  intros Hi H. apply filter_fewer with (b := i); eauto using lex_trans, lex_irrefl.
  apply in_seq. lia.
Qed.

Lemma rank_cases x i j : i < length x -> j < length x ->
  rank x i < rank x j /\ lex_less (suffix x i) (suffix x j) = true \/ i = j \/ rank x j < rank x i.
Proof.
  intros Hi Hj. destruct (lex_total (suffix x i) (suffix x j)) as [H|[H|H]]; auto using rank_mono.
  apply (f_equal (@length _)) in H. rewrite !length_suffix in H. lia.
Qed.

Lemma rank_inj x i j : i < length x -> j < length x -> rank x i = rank x j -> i = j.
Proof. intros Hi Hj. pose proof (rank_cases x i j Hi Hj). lia. Qed.

Lemma rank_order x i j : i < length x -> j < length x ->
  rank x i < rank x j -> lex_less (suffix x i) (suffix x j) = true.
Proof. intros Hi Hj H. destruct (rank_cases x i j Hi Hj) as [[]|[->|]]; auto; lia. Qed.

Lemma NoDup_map_on {A B} (f : A -> B) l :
  NoDup l -> (forall a b, In a l -> In b l -> f a = f b -> a = b) -> NoDup (map f l).
Proof.
  induction 1 as [|a l Ha _ IH]; intros Inj; simpl; constructor.
  - intros (b & E & I)%in_map_iff. rewrite (Inj b a) in I; simpl; auto.
  - apply IH. intros. apply Inj; simpl; auto.
Qed.

Lemma ranks_permute x : Permutation (map (rank x) (seq 0 (length x))) (seq 0 (length x)).
Proof.
  apply NoDup_Permutation_bis.
  - apply NoDup_map_on; [apply seq_NoDup|]. intros i j ?%in_seq ?%in_seq. apply rank_inj; lia.
  - now rewrite map_length.
  - intros r (i & <- & I%in_seq)%in_map_iff. apply in_seq. pose proof (rank_lt x i). lia.
Qed.

(** SA[r]. *)
Definition suffix_at (x : word) (r : nat) : nat :=
  hd 0 (filter (fun i => rank x i =? r) (seq 0 (length x))).

Lemma suffix_at_spec x r : r < length x -> suffix_at x r < length x /\ rank x (suffix_at x r) = r.
Proof.
  intros Hr. assert (I : In r (seq 0 (length x))) by (apply in_seq; lia).
  rewrite <- ranks_permute in I. apply in_map_iff in I as (i & E%Nat.eqb_eq & I).
  unfold suffix_at. set (l := filter _ _). assert (In i l) by now apply filter_In.
  assert (K : In (hd 0 l) l) by (destruct l; simpl; auto).
  apply filter_In in K as [?%in_seq ?%Nat.eqb_eq]. lia.
Qed.

Lemma suffix_at_rank x i : i < length x -> suffix_at x (rank x i) = i.
Proof. intros Hi. destruct (suffix_at_spec x _ (rank_lt x i Hi)). now apply (rank_inj x). Qed.

(** Whatever sorts the positions by their suffixes gives the suffix array. *)
Lemma sorted_suffixes x l :
  Permutation l (seq 0 (length x)) ->
  StronglySorted (fun i j => lex_less (suffix x j) (suffix x i) = false) l ->
  l = map (suffix_at x) (seq 0 (length x)).
Proof.
  intros P S. assert (Small : forall i, In i l -> i < length x).
  { intros i I. rewrite P in I. apply in_seq in I. lia. }
  enough (E : map (rank x) l = seq 0 (length x)).
  { rewrite <- E, map_map. rewrite <- (map_id l) at 1. apply map_ext_in.
    intros. symmetry. auto using suffix_at_rank. }
  assert (Q : Permutation (map (rank x) l) (seq 0 (length x))) by now rewrite P, ranks_permute.
  clear P. revert Q. generalize 0 as s. generalize (length x) as n.
  induction S as [|i l S IH F]; intros n s Q; [now apply Permutation_nil in Q|].
  destruct n; [now apply Permutation_length in Q|]. simpl in *.
  assert (E : rank x i = s).
  { pose proof (Permutation_in _ Q (in_eq _ _)) as [|I%in_seq]; auto.
    destruct (Permutation_in _ (Permutation_sym Q) (in_eq _ _)) as [|(j & <- & J)%in_map_iff]; auto.
    rewrite Forall_forall in F. specialize (F j J). now rewrite rank_order in F by (auto; lia). }
  rewrite E in *. f_equal. apply IH; auto. now apply Permutation_cons_inv in Q.
Qed.
