(** Proofs: the class [DFA] of automata/dfa.py, and slp/from_automaton.py. *)

From Stringpred Require Py_automata_dfa Py_prefixes Py_slp_from_automaton.
From Stringpred Require Export TruncateCode Unrolling.

Lemma DFA_Q_ok fuel D : Py_automata_dfa.DFA'Q fuel D = Ok (range 0 (len (Py_automata_dfa.DFA'delta D))).
Proof. now unfold Py_automata_dfa.DFA'Q. Qed.

Lemma DFA_k_ok fuel row rows outputs q :
  Py_automata_dfa.DFA'k fuel (Py_automata_dfa.DFA'mk (row :: rows) outputs q) = Ok (len row).
Proof. unfold Py_automata_dfa.DFA'k. cbn [Py_automata_dfa.DFA'delta]. now rewrite (getitem_ok row) by (unfold len; simpl; lia). Qed.

Lemma in_range_spec n i : reflect (0 <= i < n)%Z (contains Z.eqb (range 0 n) i).
Proof. apply iff_reflect. now rewrite (contains_in _ _ _ Z.eqb_eq), in_range. Qed.

Lemma require_prefix_length_ok {limits : Limits} fuel n :
  (Z.of_nat n <= Py_prefixes.MAX_PREFIX_LENGTH)%Z -> Py_prefixes.require_prefix_length fuel (Z.of_nat n) = Ok tt.
Proof. intros. unfold Py_prefixes.require_prefix_length. now rewrite !(proj2 (Z.ltb_ge _ _)) by lia. Qed.

Section Automaton.
  Context {limits : Limits} (k : nat) (M : dfa) (Hk : 2 <= k) (W : well_formed k M).
  Notation D := (dfa_object k M).

  Lemma object_k fuel : Py_automata_dfa.DFA'k fuel D = Ok (Z.of_nat k).
  Proof.
    unfold dfa_object. destruct W as [Init _], (states M); [lia|]. cbn [seq map].
    rewrite DFA_k_ok. unfold len. now rewrite map_length, seq_length.
  Qed.

  Lemma object_Q fuel : Py_automata_dfa.DFA'Q fuel D = Ok (range 0 (Z.of_nat (states M))).
  Proof. rewrite DFA_Q_ok. unfold len. simpl. now rewrite map_length, seq_length. Qed.

  Lemma object_row q : q < states M ->
    getitem (Py_automata_dfa.DFA'delta D) (Z.of_nat q) = Ok (map (fun d => Z.of_nat (delta M q d)) (seq 0 k)).
  Proof. intros. simpl. now rewrite getitem_seq. Qed.

  Lemma delta_star_ok fuel q w : q < states M -> (forall d, In d w -> d < k) ->
    Py_automata_dfa.delta_star fuel D (Z.of_nat q) (map Z.of_nat w) = Ok (Z.of_nat (fold_left (delta M) w q)).
  Proof.
    intros Hq Hw. unfold Py_automata_dfa.delta_star. rewrite object_Q, object_k. run.
    destruct (in_range_spec (Z.of_nat (states M)) (Z.of_nat q)) as [_|]; [|lia]. run.
    revert q Hq. induction w as [|d w IH]; auto. intros q Hq. pose proof (Hw d (in_eq _ _)). cbn [map for_].
    destruct (in_range_spec (Z.of_nat k) (Z.of_nat d)); [|lia]. rewrite object_row by easy. run.
    rewrite getitem_seq by easy. apply IH; [auto with datatypes|now apply W].
  Qed.

  Definition level_name (q l : nat) := Py_slp_grammar.Nonterminal'mk (HPair (HInt (Z.of_nat q)) (HInt (Z.of_nat l))).

  Lemma level_slp_ok fuel q l : q < states M -> (Z.of_nat l <= Py_prefixes.MAX_PREFIX_LENGTH)%Z ->
    2 * (states M * l * k) + 1 < fuel ->
    returns (Py_slp_from_automaton.level_slp fuel D (Z.of_nat q) (Z.of_nat l)) (fun P =>
      slp_for (program_of P) (word_of_state k M q l) /\ size_of P <= states M * l * k).
  Proof.
    intros Hq Hl Fuel. unfold Py_slp_from_automaton.level_slp. rewrite !exact_ok. run.
    change (@nil Z) with (ints []). rewrite require_prefix_length_ok, delta_star_ok, object_Q by easy. run.
    assert (A : forall p j, p < states M ->
      (if (Z.of_nat j =? 0)%Z then a <- getitem (Py_automata_dfa.DFA'tau D) (Z.of_nat p) ;; Ok (inl a)
       else Ok (inr (level_name p j))) = Ok (level_node level_name M p j)).
    { intros p [|j] Hp; auto. simpl. now rewrite getitem_seq. }
    unfold level_name in A at 1.
    assert (G : grammar (level_rules level_name k M l)) by (apply level_grammar; auto; intros ? ? ? ? [= ? ?]; lia).
    rewrite <- (level_edges level_name) in *.
    apply (returns_bind (fun R => R = level_rules level_name k M l)).
    - rewrite !range_nat, flatM_map. apply returns_eq, flatM_ok. intros p Hp%in_seq.
      rewrite mapM_map. apply mapM_ok. intros j _. rewrite object_row by lia. run.
      rewrite mapM_map, (mapM_ok (fun d => level_node level_name M (delta M p d) j)), succ_nat; auto.
      intros d ?%in_seq. apply A, W; lia.
    - intros R ->. rewrite A, (dict_of_id names_ok) by (auto; apply G). apply rooted_at_ok; auto using level_spells.
  Qed.

  Lemma dfa_to_slp_ok fuel m x L : generates k M m x -> (Z.of_nat m <= Py_prefixes.MAX_PREFIX_LENGTH)%Z ->
    let l := ceil_log k (length x) in L = Some (Z.of_nat m) \/ L = None /\ m = l ->
    length x + 4 * (states M * l * k) + 1 < fuel ->
    returns (Py_slp_from_automaton.dfa_to_slp fuel D (len x) L) (fun P =>
      slp_for (program_of P) x /\ size_of P <= 2 * k * states M * l).
  Proof.
    intros G Hm l HL Fuel. assert (Hl : l <= m) by apply (ceil_log_le Hk), G.
    unfold Py_slp_from_automaton.dfa_to_slp, len. rewrite object_k. run. rewrite ceil_log_ok by lia. fold l. run.
    apply (returns_bind (fun p => p = Z.of_nat (m - l))).
    { destruct HL as [->|[-> ?]]; run; rewrite ?exact_ok; apply returns_ok; lia. }
    intros p ->. rewrite (proj2 (Z.ltb_ge _ _)), require_prefix_length_ok by lia. run.
    replace (times _ _) with (map Z.of_nat (repeat 0 (m - l)))
      by (unfold times; rewrite Nat2Z.id; induction (m - l); simpl; congruence).
    cbn [dfa_object Py_automata_dfa.DFA'q0]. rewrite delta_star_ok; [|apply W|intros d ->%repeat_spec; lia]. run.
    destruct (generated_prefix k M m x l) as [w E]; auto; [now apply (ceil_log_le Hk)|].
    pose proof (entry_lt Hk G l 0) as Star. unfold entry in Star. rewrite digits_zero in Star by easy.
    eapply returns_bind; [apply (level_slp_ok fuel _ l Star); lia|]. rewrite E. intros P [Value Size].
    eapply returns_weaken; [apply (truncate_ok fuel P _ (length x) Value); rewrite ?app_length; lia|].
    rewrite firstn_app, Nat.sub_diag, firstn_all, app_nil_r. intros T []. split; [easy|lia].
  Qed.
End Automaton.

(** * The constructor accepts the tables of the model's automata, and no others *)

Definition is_object D := exists k M, 2 <= k /\ well_formed k M /\ D = dfa_object k M.

Lemma tabulate {A} (d : A) l : l = map (fun i => nth i l d) (seq 0 (length l)).
Proof. induction l; simpl; auto. rewrite <- seq_shift, map_map. now f_equal. Qed.

Lemma is_object_iff table outputs q : is_object (Py_automata_dfa.DFA'mk table outputs q) <->
  (0 <= q < len table)%Z /\ length outputs = length table /\ 2 <= length (hd [] table) /\
  forall row, In row table -> length row = length (hd [] table) /\ forall p, In p row -> (0 <= p < len table)%Z.
Proof.
  unfold len. split.
  - intros (k & M & Hk & [Init Step] & [= -> -> ->]). rewrite !map_length, seq_length.
    replace (length (hd _ _)) with k by (destruct (states M); simpl; rewrite ?map_length, ?seq_length; lia).
    do 3 (split; [lia|]). intros row (s & <- & Hs%in_seq)%in_map_iff. rewrite map_length, seq_length. split; auto.
    intros p (d & <- & Hd%in_seq)%in_map_iff. specialize (Step s d). lia.
  - set (k := length (hd [] table)). intros (Hq & Out & Hk & Rows).
    assert (Cell : forall s d, s < length table -> d < k -> (0 <= nth d (nth s table []) 0 < Z.of_nat (length table))%Z).
    { intros s d Hs Hd. destruct (Rows _ (nth_In table [] Hs)) as [Len Row]. apply Row, nth_In. lia. }
    exists k, {| states := length table; q0 := Z.to_nat q; tau s := outputs.[s];
                 delta s d := Z.to_nat (nth d (nth s table []) 0%Z) |}.
    split; auto. split; [split; simpl; [|intros s d; specialize (Cell s d)]; lia|].
    unfold dfa_object. simpl. f_equal; [|rewrite <- Out; apply tabulate|lia].
    rewrite (tabulate [] table) at 1. apply map_ext_in. intros s [_ Hs]%in_seq.
    rewrite (tabulate 0%Z (nth s table [])) at 1. rewrite (proj1 (Rows _ (nth_In table [] Hs))).
    apply map_ext_in. intros d [_ Hd]%in_seq. specialize (Cell s d Hs Hd). lia.
Qed.

Lemma require_base_refuses fuel k : (k < 2)%Z -> Py_arithmetic.require_base fuel k = Raise InputError.
Proof. unfold Py_arithmetic.require_base. now intros ->%Z.ltb_lt. Qed.

Lemma DFA_post_init_ok fuel D : validates (Py_automata_dfa.DFA'__post_init__ fuel D) (is_object D) D.
Proof.
  destruct D as [table outputs q]. pose proof (is_object_iff table outputs q) as Good.
  unfold Py_automata_dfa.DFA'__post_init__.
  rewrite (mapM_ok (fun row => row)), map_id
    by (intros; now rewrite (mapM_ok (fun p => p)), map_id by (intros; apply exact_ok)).
  run. rewrite exact_ok. run. rewrite DFA_Q_ok. run.
  cbn [Py_automata_dfa.DFA'delta Py_automata_dfa.DFA'tau Py_automata_dfa.DFA'q0].
  destruct (in_range_spec (len table) q) as [Hq|]; [|right; tauto]. run.
  rewrite range_len at 1. unfold len at 1 2. rewrite map_length, seq_length, eqb_nat.
  destruct (Nat.eqb_spec (length outputs) (length table)); [|right; tauto]. run.
  destruct table as [|first rows]; [cbn in Hq; lia|]. rewrite DFA_k_ok. cbn [hd] in Good. run.
  set (table := first :: rows) in *. destruct (le_lt_dec 2 (length first)).
  2: { rewrite require_base_refuses by (unfold len; lia). right. split; auto. rewrite Good. lia. }
  unfold len at 1. rewrite require_base_ok by easy. run.
  set (bad row := negb (len row =? len first)%Z || existsb (fun p => negb (contains Z.eqb (range 0 (len table)) p)) row).
  assert (Bad : forall row, bad row = false <-> length row = length first /\ forall p, In p row -> (0 <= p < len table)%Z).
  { intros row. unfold bad. rewrite orb_false_iff, negb_false_iff. unfold len at 1 2. rewrite eqb_nat, Nat.eqb_eq.
    apply and_iff_compat_l. rewrite <- Forall_forall. induction row as [|p row IH]; [easy|]. cbn [existsb].
    rewrite orb_false_iff, IH, Forall_cons_iff. destruct (in_range_spec (len table) p); simpl; intuition congruence. }
  assert (Rows : map snd (enumerate table) = table).
  { unfold enumerate. rewrite range_len. generalize 0. generalize table. intros t. induction t; intros; simpl; now rewrite ?IHt. }
  apply (validates_each (fun item => bad (snd item))).
  - intros [i row]. unfold bad. run. erewrite anyM_ok by reflexivity. now destruct (len row =? len first)%Z.
  - intros item H%(in_map snd) B (_ & _ & _ & All)%Good. rewrite Rows in H. apply All, Bad in H. congruence.
  - intros All. left. split; auto. apply Good. do 3 (split; auto). intros row H. apply Bad.
    rewrite <- Rows in H. apply in_map_iff in H as (item & <- & H). auto.
Qed.

Lemma DFA_new_validates fuel table outputs q : let D := Py_automata_dfa.DFA'mk table outputs q in
  validates (Py_automata_dfa.DFA'new fuel table outputs q) (is_object D) D.
Proof. unfold Py_automata_dfa.DFA'new. apply DFA_post_init_ok. Qed.
