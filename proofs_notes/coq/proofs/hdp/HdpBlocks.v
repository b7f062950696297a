(** Proofs: the entries of D^(j) stand for the distinct aligned blocks of the history. *)

From Stringpred Require Export HdpLevels NewBlockProofs.

Lemma app_same_length {A} (a b c d : list A) :
  length a = length c -> a ++ b = c ++ d -> a = c /\ b = d.
Proof.
  revert c. induction a; intros [|e c] L; try easy. intros [= -> E].
  now destruct (IHa c (eq_add_S _ _ L) E) as [-> ->].
Qed.

Lemma length_flat_map {A B} (f : A -> list B) l c :
  (forall a, In a l -> length (f a) = c) -> length (flat_map f l) = length l * c.
Proof. induction l; simpl; auto. intros H. rewrite app_length, H, IHl; auto. Qed.

Lemma flat_map_same {A B} (f g : A -> list B) l :
  (forall a, In a l -> f a = g a) -> flat_map f l = flat_map g l.
Proof. intros. rewrite !flat_map_concat_map. f_equal. now apply map_ext_in. Qed.

(** The word that entry [q] of D^(j) stands for. *)
Fixpoint expand (k : nat) (alphabet x : word) (j q : nat) : word :=
  match j with
  | 0 => [alphabet.[q]]
  | S j => flat_map (expand k alphabet x j) (nth q (entries k alphabet x j) [])
  end.

(** The part of the current block of level [j] that has been seen. *)
Definition unfinished (k : nat) (x : word) (j : nat) : word := block k x j (length x / k ^ j).

Section Blocks.
  Context {k : nat} (Hk : 2 <= k) {alphabet x : word} (Once : NoDup alphabet) (Over : incl x alphabet).
  Notation expand := (expand k alphabet x).
  Notation size := (size k alphabet x).

  Lemma length_expand j : forall q, q < size j -> length (expand j q) = k ^ j.
  Proof.
    induction j; auto. intros q Hq%(nth_In _ []). cbn [HdpBlocks.expand].
    rewrite (length_flat_map _ _ (k ^ j)), (length_entry k alphabet Hk x j); auto.
    intros. eapply IHj, entry_over; eauto.
  Qed.

  Lemma length_expansion j e : word_over (size j) e ->
    length (flat_map (expand j) e) = length e * k ^ j.
  Proof. intros H. apply length_flat_map. auto using length_expand. Qed.

  Lemma expansion_injective j :
    (forall p q, p < size j -> q < size j -> expand j p = expand j q -> p = q) ->
    forall e f, word_over (size j) e -> word_over (size j) f -> length e = length f ->
    flat_map (expand j) e = flat_map (expand j) f -> e = f.
  Proof.
    intros Inj. unfold word_over. induction e as [|p e IH]; intros [|q f] He Hf L; try easy.
    simpl in *. intros [E1 E2]%app_same_length; [f_equal; auto|]. rewrite !length_expand; auto.
  Qed.

  Lemma expand_injective j : forall p q, p < size j -> q < size j -> expand j p = expand j q -> p = q.
  Proof.
    induction j; intros p q Hp Hq E; [injection E; now apply NoDup_nth|].
    apply (NoDup_nth (entries k alphabet x j) []); auto; [apply firsts_NoDup|].
    apply (nth_In _ []) in Hp, Hq. apply (expansion_injective j); eauto using entry_over.
    now rewrite !(length_entry k alphabet Hk x j).
  Qed.

  Lemma expand_slice j :
    (forall i, i < length x / k ^ j -> expand j (indices k alphabet x j).[i] = block k x j i) ->
    forall a b, a <= b -> b <= length x / k ^ j ->
    flat_map (expand j) (indices k alphabet x j).[a : b] = x.[k ^ j * a : k ^ j * b].
  Proof.
    intros One a b. induction 1 as [|b Le IH]; intros Hb; [now rewrite !slice_empty by lia|].
    rewrite slice_snoc, flat_map_app, IH by (rewrite ?length_indices; lia). cbn [flat_map].
    rewrite app_nil_r, One by lia. unfold block. rewrite <- slice_split by nia. f_equal. lia.
  Qed.

  Lemma expand_index j : forall i, i < length x / k ^ j ->
    expand j (indices k alphabet x j).[i] = block k x j i.
  Proof.
    induction j; intros i Hi.
    - rewrite Nat.div_1_r in Hi. unfold block. rewrite !Nat.mul_1_l, Nat.add_1_r.
      rewrite slice_snoc, slice_empty by lia. simpl.
      rewrite (nth_indep (map _ _) 0 (place Nat.eq_dec alphabet 0)) by now rewrite map_length.
      rewrite map_nth, nth_place; auto using nth_In.
    - rewrite (div_next Hk) in Hi. pose proof (Nat.mul_div_le (length x / k ^ j) k ltac:(lia)).
      cbn [HdpBlocks.expand indices]. unfold one_up. set (y := indices k alphabet x j) in *.
      assert (Len : i < length (groups k y)) by (unfold y; now rewrite length_groups, length_indices).
      rewrite (nth_indep (map _ _) 0 (place word_eq_dec (entries_of k y) [])), map_nth, nth_place
        by (rewrite ?map_length; auto; now apply firsts_In, nth_In).
      set (cut := fun i => y.[k * i : k * i + k]). rewrite (nth_indep _ [] (cut 0)) by auto.
      unfold groups. fold cut. rewrite length_groups in Len. rewrite map_nth, seq_nth by auto.
      unfold cut, y. rewrite expand_slice by (auto; nia). unfold block. cbn [Nat.pow]. f_equal; lia.
  Qed.

  Lemma expand_indices j :
    map (expand j) (indices k alphabet x j) = map (block k x j) (seq 0 (length x / k ^ j)).
  Proof.
    rewrite <- (map_nth_seq (indices k alphabet x j) 0), map_map, length_indices by auto.
    apply map_ext_in. intros i Hi%in_seq. apply expand_index. lia.
  Qed.

  (** Section C.1.1. *)
  Lemma expand_entries j :
    map (expand (S j)) (seq 0 (size (S j))) =
    firsts word_eq_dec (map (block k x (S j)) (seq 0 (length x / k ^ S j))).
  Proof.
    rewrite <- expand_indices, (firsts_map Nat.eq_dec), indices_in_order; auto.
    intros. apply (expand_injective (S j)); auto; eapply indices_over; eauto.
  Qed.

  Lemma size_few whole j : prefix x whole -> size (S j) <= most_blocks k whole.
  Proof.
    intros [w ->]. pose proof (block_around Hk (S j) (length x)).
    rewrite <- (seq_length (size _) 0), <- (map_length (expand (S j))), expand_entries.
    apply (distinct_blocks_few Hk _ (S j) (length x / k ^ S j)).
    - rewrite app_length. lia.
    - apply firsts_NoDup.
    - intros v (i & <- & Hi%in_seq)%firsts_In%in_map_iff. exists i. split; [lia|].
      symmetry. apply slice_app_l. nia.
  Qed.

  Lemma unfinished_slice j : unfinished k x j = x.[k ^ j * (length x / k ^ j) : length x].
  Proof. apply slice_clip. pose proof (block_around Hk j (length x)). lia. Qed.

  Lemma length_unfinished j : length (unfinished k x j) = length x mod k ^ j.
  Proof. pose proof (pow_pos Hk j). rewrite unfinished_slice, length_slice, Nat.mod_eq; lia. Qed.

  Lemma unfinished_0 : unfinished k x 0 = [].
  Proof. apply length_zero_iff_nil. now rewrite length_unfinished, Nat.mod_1_r. Qed.

  Lemma unfinished_S j : unfinished k x (S j) = flat_map (expand j) (buffer k alphabet x j) ++ unfinished k x j.
  Proof.
    pose proof (block_around Hk j (length x)). set (n := length x / k ^ j) in *.
    pose proof (Nat.mul_div_le n k ltac:(lia)).
    replace (buffer k alphabet x j) with (indices k alphabet x j).[k * (n / k) : n].
    - rewrite (expand_slice j (expand_index j)), !unfinished_slice, (div_next Hk) by auto. fold n.
      rewrite <- slice_split by nia. cbn [Nat.pow]. f_equal. lia.
    - unfold buffer, left_over, slice. rewrite firstn_all2; rewrite ?skipn_length, length_indices; auto.
  Qed.

  (** The buffers, from the top level down, spell out the history. *)
  Lemma buffers_spell :
    flat_map (fun j => flat_map (expand j) (buffer k alphabet x j)) (rev (seq 0 (height k (length x)))) = x.
  Proof.
    pose proof (proj1 (height_le k Hk (length x) _) (le_n _)) as [_ Top].
    transitivity (unfinished k x (height k (length x))).
    - clear Top. induction (height _ _) as [|h IH]; [now rewrite unfinished_0|].
      rewrite seq_S, rev_unit, unfinished_S, <- IH. reflexivity.
    - now rewrite unfinished_slice, Nat.div_small, Nat.mul_0_r, slice_all.
  Qed.
End Blocks.
