(** Proofs: dictionaries.py, on the state that a history leads to. *)

From Stringpred Require Export BitsCode HdpEncoding.
From Stringpred Require Py_dictionaries.

Definition py_buffer k alphabet x j := ints (buffer k alphabet x j).
Definition py_entries k alphabet x j := map (map Z.of_nat) (entries k alphabet x j).

Definition py_state k alphabet x : Py_dictionaries.State :=
  let levels := seq 0 (height k (length x)) in
  Py_dictionaries.State'mk ([] :: map (py_entries k alphabet x) levels) (map (py_buffer k alphabet x) levels).

(** Enough fuel for every function of HDP, after [n] symbols or fewer. *)
Definition hdp_fuel (k : nat) (alphabet : word) (n : nat) : nat := k + length alphabet + n + 3.

Lemma require_state_ok fuel s : Py_dictionaries.require_state fuel s = Ok tt.
Proof. now unfold Py_dictionaries.require_state. Qed.

Lemma getitem_above {A} (first : A) (f : nat -> A) n j : j < n ->
  getitem (first :: map f (seq 0 n)) (Z.of_nat (S j)) = Ok (f j).
Proof.
  intros. rewrite <- (getitem_seq f n j), !(getitem_nat first); simpl; rewrite ?map_length, ?seq_length; auto with arith.
Qed.

Lemma nth_above {A} (first d : A) (f : nat -> A) n j : j < n -> nth (S j) (first :: map f (seq 0 n)) d = f j.
Proof.
  intros. simpl. rewrite (nth_indep _ d (f 0)), map_nth, seq_nth; auto. now rewrite map_length, seq_length.
Qed.

Lemma height_small k n : 2 <= k -> height k n <= n + 1.
Proof. intros Hk. pose proof (ceil_log_small k (n + 1) Hk). unfold height. lia. Qed.

Section Dictionaries.
  Context {k : nat} (Hk : 2 <= k) {alphabet x : word} (Over : incl x alphabet).
  Notation h := (height k (length x)).
  Notation s := (py_state k alphabet x).
  Notation entries := (entries k alphabet x).
  Notation buffer := (buffer k alphabet x).
  Notation size := (size k alphabet x).

  Lemma block_ok j : forall fuel q, j < fuel -> j <= h -> q < size j ->
    Py_dictionaries.block fuel s (Z.of_nat j) (Z.of_nat q) alphabet = Ok (expand k alphabet x j q).
  Proof.
    induction j as [|j IH]; intros [|fuel] q F Hj Hq; try lia; unfold Py_dictionaries.block;
      fold Py_dictionaries.block; rewrite eqb_zero; cbn [Nat.eqb].
    - now rewrite (getitem_nat 0).
    - cbn [py_state Py_dictionaries.State'D]. rewrite getitem_above by auto. cbn [bind].
      unfold py_entries at 1. rewrite (getitem_map _ []) by auto. cbn [bind]. rewrite flatM_map.
      apply flatM_ok. intros i Hi. replace (Z.of_nat (S j) - 1)%Z with (Z.of_nat j) by lia.
      rewrite IH; try lia; [cbn [bind]; now rewrite map_id|].
      apply (nth_In _ []) in Hq. eapply entry_over; eauto.
  Qed.

  Context {fuel : nat} (Fuel : hdp_fuel k alphabet (length x) <= fuel).

  Lemma height_fuel : h < fuel.
  Proof. pose proof (height_small k (length x) Hk). unfold hdp_fuel in Fuel. lia. Qed.

  Lemma size_fuel j : size j + 2 < fuel.
  Proof.
    unfold hdp_fuel in Fuel. destruct j; [simpl; lia|]. enough (size (S j) <= length x) by lia.
    transitivity (length (indices k alphabet x (S j))).
    - cbn [indices]. unfold one_up. rewrite map_length.
      apply NoDup_incl_length; [apply firsts_NoDup|]. intros e. apply firsts_In.
    - pose proof (pow_pos Hk (S j)). rewrite length_indices by auto. apply Nat.div_le_upper_bound; nia.
  Qed.

  Lemma buffer_fuel j : length (buffer j) + 2 < fuel.
  Proof. pose proof (buffer_short k alphabet Hk x j). unfold hdp_fuel in Fuel. lia. Qed.

  Lemma history_ok : Py_dictionaries.history fuel s alphabet = Ok x.
  Proof.
    unfold Py_dictionaries.history. rewrite require_state_ok. cbn [bind py_state Py_dictionaries.State'u].
    rewrite range_len, map_length, seq_length, <- map_rev, flatM_map.
    etransitivity; [|apply f_equal, (buffers_spell Hk Over)].
    apply flatM_ok. intros j [_ Hj]%in_rev%in_seq. rewrite getitem_seq by auto. cbn [bind].
    unfold py_buffer. rewrite flatM_map. apply flatM_ok. intros i Hi. pose proof height_fuel.
    rewrite block_ok; try lia; [cbn [bind]; now rewrite map_id|]. now apply buffer_over.
  Qed.

  Lemma stored_small j y i : In y (buffer j :: entries j) -> In i y -> i < size j < fuel.
  Proof.
    pose proof (size_fuel j). intros [<-|Hy] Hi; (split; [|lia]); [now apply buffer_over|].
    eapply entry_over; eauto.
  Qed.

  Lemma encode_ok : Py_dictionaries.encode fuel s alphabet = Ok (state_code k alphabet x).
  Proof.
    unfold Py_dictionaries.encode, zip_strict. rewrite require_state_ok.
    cbn [bind py_state Py_dictionaries.State'u Py_dictionaries.State'D].
    change 1%Z with (Z.of_nat 1) at 1 2. rewrite slice_from_nat. cbn [skipn].
    rewrite !map_length, Nat.eqb_refl, combine_map. cbn [bind].
    pose (written j := (flat_map (level_code k alphabet x) (seq 0 j), Z.of_nat (size j))).
    change ([] : str, len alphabet) with (written 0). rewrite for_seq; auto. intros j Hj.
    unfold written, py_buffer, py_entries. rewrite !len_map. unfold len. rewrite !succ_nat.
    pose proof (buffer_fuel j). pose proof (size_fuel (S j)) as Few. simpl in Few.
    rewrite !gamma_ok by lia. cbn [bind].
    change ([ints ?u] ++ map _ ?D) with (map (map Z.of_nat) (u :: D)).
    rewrite flatM_map, (flatM_ok (map (fun i => bounded_code i (size j)))).
    - cbn [bind]. do 2 f_equal. rewrite seq_S, flat_map_app, <- !app_assoc. f_equal.
      change (flat_map _ [0 + j]) with (level_code k alphabet x j ++ []). rewrite app_nil_r.
      unfold level_code. do 2 apply f_equal.
      induction (buffer j :: entries j) as [|y l IH]; auto. cbn [flat_map].
      now rewrite concat_app, IH, <- flat_map_concat_map.
    - intros y Hy. rewrite mapM_map. apply mapM_ok. intros i Hi. eapply bounded_ok, stored_small; eauto.
  Qed.
End Dictionaries.
