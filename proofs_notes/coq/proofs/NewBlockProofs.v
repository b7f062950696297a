(** Proofs: new blocks bound the dictionaries, and the states of an automaton bound them. *)

From Stringpred Require Export AutomataProofs.

Lemma prefix_refl u : prefix u u.
Proof. exists []. now rewrite app_nil_r. Qed.

Lemma prefix_trans u v w : prefix u v -> prefix v w -> prefix u w.
Proof. intros [a ->] [b ->]. rewrite <- app_assoc. now eexists. Qed.

Lemma most_blocks_pos k x : 1 <= most_blocks k x.
Proof. apply Nat.le_max_l. Qed.

Lemma length_flat_map_le {A B} (f : A -> list B) l c :
  (forall a, length (f a) <= c) -> length (flat_map f l) <= length l * c.
Proof. intros H. induction l; simpl; auto. rewrite app_length. specialize (H a). lia. Qed.

Section NewBlocks.
  Context {k : nat} (Hk : 2 <= k) (x : word).

  Lemma new_blocks_iff j i : In i (new_blocks k x j) <->
    k ^ j * i < length x /\ forall e, e < i -> ~ prefix (block k x j i) (block k x j e).
  Proof.
    unfold new_blocks. pose proof (pow_pos Hk j).
    rewrite filter_In, in_seq, andb_true_iff, Nat.ltb_lt, negb_true_iff, <- not_true_iff_false,
      existsb_exists. setoid_rewrite in_seq. setoid_rewrite prefixb_iff. split.
    - intros (_ & Hi & N). split; auto. intros e He P. apply N. exists e. split; [lia|auto].
    - intros [Hi N]. split; [nia|]. split; auto. intros (e & He & P). apply (N e); [lia|auto].
  Qed.

  Lemma new_blocks_NoDup j : NoDup (new_blocks k x j).
  Proof. apply NoDup_filter, seq_NoDup. Qed.

  (** From level H up, one block covers the word. *)
  Lemma new_blocks_few j : length (new_blocks k x j) <= most_blocks k x.
  Proof.
    destruct (le_lt_dec (ceil_log k (length x)) j) as [High%(ceil_log_le Hk)|Low].
    - rewrite <- most_blocks_pos. apply (NoDup_incl_length (l' := [0]) (new_blocks_NoDup j)).
      intros i [Hi _]%new_blocks_iff. left. nia.
    - pose proof (proj1 (list_max_le _ _) (le_n (most_blocks k x))) as All.
      rewrite Forall_forall in All. apply All. right. apply in_map_iff. exists j.
      rewrite in_seq. split; [auto|lia].
  Qed.

  Lemma length_block j i : k ^ j * (i + 1) <= length x -> length (block k x j i) = k ^ j.
  Proof. intros. unfold block. rewrite length_slice. lia. Qed.

  Lemma first_occurrence j i : k ^ j * (i + 1) <= length x ->
    exists e, In e (new_blocks k x j) /\ block k x j i = block k x j e.
  Proof.
    induction i as [i IH] using lt_wf_ind. intros Hi. pose proof (pow_pos Hk j).
    destruct (existsb (fun e => prefixb (block k x j i) (block k x j e)) (seq 0 i)) eqn:E.
    - apply existsb_exists in E as (e & He%in_seq & [Le Same]%prefixb_iff%prefix_iff).
      assert (Fit : k ^ j * (e + 1) <= length x) by nia.
      replace (block k x j i) with (block k x j e); [apply IH; lia|].
      symmetry. apply word_ext; auto. now rewrite !length_block.
    - exists i. split; auto. apply filter_In. rewrite E, in_seq, andb_true_r, Nat.ltb_lt. nia.
  Qed.

  Lemma distinct_blocks_few j q ws : k ^ j * q <= length x -> NoDup ws ->
    (forall w, In w ws -> exists i, i < q /\ w = block k x j i) -> length ws <= most_blocks k x.
  Proof.
    intros Hq Once Blocks. rewrite <- (new_blocks_few j), <- (map_length (block k x j)).
    apply NoDup_incl_length; auto. intros w (i & Hi & ->)%Blocks.
    destruct (first_occurrence j i) as (e & He & ->); [nia|now apply in_map].
  Qed.

  Lemma new_blocks_le_states M m j : generates k M m x -> length (new_blocks k x j) <= states M.
  Proof.
    intros G. rewrite <- (seq_length (states M) 0).
    apply (pigeonhole (fun i c => In i (new_blocks k x j) /\ c = entry k M m j i)).
    - apply new_blocks_NoDup.
    - intros i Hi. exists (entry k M m j i). split; auto.
      apply in_seq. pose proof (entry_lt Hk G j i). lia.
    - intros a b c [[Ha Na]%new_blocks_iff ->] [[Hb Nb]%new_blocks_iff E].
      destruct (lt_eq_lt_dec a b) as [[Lt|]|Lt]; auto; [destruct (Nb a Lt)|destruct (Na b Lt)];
        apply (same_entry_prefix Hk G); auto; lia.
  Qed.

  Lemma div_next n j : n / k ^ S j = n / k ^ j / k.
  Proof. pose proof (pow_pos Hk j). now rewrite Nat.div_div, Nat.mul_comm by lia. Qed.

  (** Each level below h, with each new block of the level above it and each of some labels. *)
  Definition children {A} (labels : list A) : list (nat * (nat * A)) :=
    flat_map (fun j => map (pair j) (list_prod (new_blocks k x (S j)) labels))
      (seq 0 (most_levels k (length x))).

  Lemma in_children {A} (labels : list A) j i c :
    j < most_levels k (length x) -> In i (new_blocks k x (S j)) -> In c labels ->
    In (j, (i, c)) (children labels).
  Proof.
    intros. apply in_flat_map. exists j. split; [apply in_seq; lia|]. now apply in_map, in_prod.
  Qed.

  Lemma count_children {A} (labels : list A) c : length labels = c ->
    length (children labels) <= most_levels k (length x) * (most_blocks k x * c).
  Proof.
    intros <-. rewrite <- (seq_length (most_levels _ _) 0). apply length_flat_map_le. intros j.
    rewrite map_length, prod_length. apply Nat.mul_le_mono_r, new_blocks_few.
  Qed.
End NewBlocks.

Theorem blocks_at_most_automaticity_proof : blocks_at_most_automaticity.
Proof.
  intros k M m x Hk G. apply list_max_le, Forall_forall. intros b [<-|(j & <- & _)%in_map_iff].
  - destruct G as [[? _] _]. lia.
  - now apply (new_blocks_le_states Hk x M m).
Qed.
