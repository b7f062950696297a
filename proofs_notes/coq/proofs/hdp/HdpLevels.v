(** Proofs: the dictionaries and buffers of section C.1.1, as functions of the history.

    Level j sees the history as a word of indices, one for each complete block of k^j symbols.
    Cut that word into tuples of k. The distinct tuples are D^(j+1), what is left over is the
    buffer u^(j), and the places of the tuples in D^(j+1) are the word of level j + 1. *)

From Stringpred Require Export FirstOccurrences.

Section Levels.
  Context (k : nat) (alphabet : word).

  Definition groups (y : word) : list word :=
    map (fun i => y.[k * i : k * i + k]) (seq 0 (length y / k)).
  Definition left_over (y : word) : word := skipn (k * (length y / k)) y.
  Definition entries_of (y : word) : list word := firsts word_eq_dec (groups y).
  Definition one_up (y : word) : word := map (place word_eq_dec (entries_of y)) (groups y).

  Fixpoint indices (x : word) (j : nat) : word :=
    match j with 0 => map (place Nat.eq_dec alphabet) x | S j => one_up (indices x j) end.

  (** u^(j) and D^(j+1). *)
  Definition buffer (x : word) (j : nat) : word := left_over (indices x j).
  Definition entries (x : word) (j : nat) : list word := entries_of (indices x j).

  (** |D^(j)|, and the number of buffers in use after [n] symbols. *)
  Definition size (x : word) (j : nat) : nat :=
    match j with 0 => length alphabet | S j => length (entries x j) end.
  Definition height (n : nat) : nat := max 1 (ceil_log k (n + 1)).

  Context (Hk : 2 <= k).

  Lemma length_groups y : length (groups y) = length y / k.
  Proof. unfold groups. now rewrite map_length, seq_length. Qed.

  Lemma length_left_over y : length (left_over y) = length y mod k.
  Proof. unfold left_over. rewrite skipn_length, Nat.mod_eq; lia. Qed.

  Lemma length_group y t : In t (groups y) -> length t = k.
  Proof.
    intros (i & <- & Hi%in_seq)%in_map_iff. rewrite length_slice.
    pose proof (Nat.mul_div_le (length y) k). nia.
  Qed.

  Lemma concat_groups y : concat (groups y) ++ left_over y = y.
  Proof.
    unfold groups, left_over. generalize (length y / k). intros n.
    rewrite <- (firstn_skipn (k * n) y) at 2. f_equal.
    replace (firstn _ y) with y.[0 : k * n] by (unfold slice; now rewrite Nat.sub_0_r).
    induction n; [now rewrite Nat.mul_0_r|].
    rewrite seq_S, map_app, concat_app, IHn. simpl. rewrite app_nil_r, <- slice_split by lia.
    f_equal. lia.
  Qed.

  Lemma groups_snoc y i : let full := left_over y ++ [i] in
    if length full <? k then groups (y ++ [i]) = groups y /\ left_over (y ++ [i]) = full
    else groups (y ++ [i]) = groups y ++ [full] /\ left_over (y ++ [i]) = [].
  Proof.
    intros full. pose proof (Nat.div_mod (length y) k ltac:(lia)) as E.
    pose proof (Nat.mod_upper_bound (length y) k ltac:(lia)) as R.
    assert (Len : length full = length y mod k + 1)
      by (unfold full; now rewrite app_length, length_left_over).
    assert (Old : map (fun n => (y ++ [i]).[k * n : k * n + k]) (seq 0 (length y / k)) = groups y).
    { apply map_ext_in. intros n Hn%in_seq. apply slice_app_l. nia. }
    assert (Full : skipn (k * (length y / k)) (y ++ [i]) = full).
    { rewrite skipn_app. now replace (_ - length y) with 0 by lia. }
    destruct (Nat.ltb_spec (length full) k); unfold groups at 1, left_over at 1;
      rewrite app_length; cbn [length].
    - now rewrite <- (Nat.div_unique (length y + 1) k (length y / k) (length full)) by lia.
    - rewrite <- (Nat.div_unique (length y + 1) k (S (length y / k)) 0) by lia. split.
      + rewrite seq_S, map_app, Old. simpl. unfold slice. rewrite Full, firstn_all2; auto. lia.
      + apply skipn_all2. rewrite app_length. simpl. lia.
  Qed.

  Lemma length_indices x j : length (indices x j) = length x / k ^ j.
  Proof.
    induction j; [rewrite Nat.div_1_r; apply map_length|]. cbn [indices]. unfold one_up. pose proof (pow_pos Hk j).
    rewrite map_length, length_groups, IHj, Nat.div_div, Nat.mul_comm by lia. reflexivity.
  Qed.

  Lemma length_buffer x j : length (buffer x j) = (length x / k ^ j) mod k.
  Proof. unfold buffer. now rewrite length_left_over, length_indices. Qed.

  Lemma buffer_short x j : length (buffer x j) < k.
  Proof. rewrite length_buffer. apply Nat.mod_upper_bound. lia. Qed.

  Lemma length_entry x j e : In e (entries x j) -> length e = k.
  Proof. intros H%firsts_In. now apply length_group in H. Qed.

  Lemma height_le n j : height n <= j <-> 0 < j /\ n < k ^ j.
  Proof. unfold height. pose proof (ceil_log_le Hk (n + 1) j). lia. Qed.

  Lemma height_pos n : 0 < height n.
  Proof. unfold height. lia. Qed.

  Lemma indices_nil x j : indices x j = [] <-> length x < k ^ j.
  Proof.
    pose proof (pow_pos Hk j). rewrite <- length_zero_iff_nil, length_indices, Nat.div_small_iff; lia.
  Qed.

  Lemma entries_nil x j : entries x j = [] <-> height (length x) <= S j.
  Proof.
    rewrite height_le, <- indices_nil. cbn [indices]. unfold one_up, entries, entries_of.
    pose proof (firsts_In word_eq_dec (groups (indices x j))) as Same.
    destruct (groups _) as [|t r]; [split; auto; split; [lia|easy]|].
    split; [|easy]. intros E. rewrite E in Same. destruct (proj2 (Same t)). apply in_eq.
  Qed.

  Lemma buffer_nil x j : height (length x) <= j -> buffer x j = [].
  Proof. intros [_ H%indices_nil]%height_le. unfold buffer. rewrite H. apply skipn_nil. Qed.

  (** One round of Algorithm 2, in which level [j] gets the index [i]. *)
  Section Step.
    Context (x x' : word) (j i : nat) (Gets : indices x' j = indices x j ++ [i]).
    Let full := buffer x j ++ [i].

    Lemma step_stops : length full < k ->
      buffer x' j = full /\ entries x' j = entries x j /\
      forall g, j < g -> indices x' g = indices x g.
    Proof.
      intros Short%Nat.ltb_lt. pose proof (groups_snoc (indices x j) i) as H. cbv zeta in H.
      unfold full, buffer in Short. rewrite Short, <- Gets in H. destruct H as [T L].
      unfold entries, entries_of. repeat split; auto; [congruence|].
      induction 1; cbn [indices]; [|congruence]. unfold one_up, entries_of. now rewrite T.
    Qed.

    Lemma step_carries : k <= length full ->
      buffer x' j = [] /\ entries x' j = add_new word_eq_dec (entries x j) full /\
      indices x' (S j) = indices x (S j) ++ [place word_eq_dec (entries x' j) full].
    Proof.
      intros Long%Nat.ltb_ge. pose proof (groups_snoc (indices x j) i) as H. cbv zeta in H.
      unfold full, buffer in Long. rewrite Long, <- Gets in H. destruct H as [T L].
      cbn [indices]. unfold one_up, entries, entries_of. rewrite T, firsts_snoc, map_app.
      repeat split; auto. f_equal. apply map_ext_in. intros. now apply place_add_new, firsts_In.
    Qed.
  End Step.

  (** Above level 0, the indices first occur in the order 0, 1, 2, ... *)
  Lemma indices_in_order x j :
    firsts Nat.eq_dec (indices x (S j)) = seq 0 (length (entries x j)).
  Proof.
    cbn [indices]. unfold one_up. rewrite (firsts_map word_eq_dec).
    - apply map_place, firsts_NoDup.
    - intros a b Ha%(firsts_In word_eq_dec) Hb%(firsts_In word_eq_dec) E.
      rewrite <- (nth_place word_eq_dec _ a [] Ha), <- (nth_place word_eq_dec _ b [] Hb).
      now f_equal.
  Qed.

  Lemma stored_in_order x j :
    firsts Nat.eq_dec (concat (entries x j) ++ buffer x j) = firsts Nat.eq_dec (indices x j).
  Proof. rewrite <- (concat_groups (indices x j)). apply firsts_app, firsts_concat. Qed.

  Context (x : word) (Over : incl x alphabet).

  Lemma indices_over j : word_over (size x j) (indices x j).
  Proof.
    destruct j; [intros i (a & <- & H%Over)%in_map_iff; now apply place_lt|].
    intros i H%(firsts_In Nat.eq_dec).
    rewrite indices_in_order, in_seq in H. apply H.
  Qed.

  Lemma stored_over j : word_over (size x j) (concat (entries x j) ++ buffer x j).
  Proof.
    intros i H%(firsts_In Nat.eq_dec). rewrite stored_in_order, firsts_In in H.
    now apply indices_over.
  Qed.

  Lemma buffer_over j : word_over (size x j) (buffer x j).
  Proof. intros i H. apply stored_over, in_app_iff. auto. Qed.

  Lemma entry_over j e : In e (entries x j) -> word_over (size x j) e.
  Proof. intros He i H. apply stored_over, in_app_iff. left. apply in_concat. eauto. Qed.
End Levels.
