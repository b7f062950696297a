(** Proofs: [bottom_up] of slp/grammar.py, and its helpers. *)

From Stringpred Require Py_slp_grammar.
From Stringpred Require Export ProgramObjects DictFacts Kahn.

Notation nonterminal := Py_slp_grammar.Nonterminal.
Notation same_name := Py_slp_grammar.Nonterminal'eqb.
Notation Node := (node nonterminal symbol).
Notation Rules := (list (nonterminal * list Node)).

Ltac run := cbn [bind is_inr is_none as_inl as_inr as_some holds negb andb orb fst snd
                 Py_slp_grammar.SLP'rules Py_slp_grammar.SLP'root program_of rules root] in *.

Lemma Nonterminal_eqb_ok : decides same_name.
Proof.
  assert (H : decides hashable_eqb).
  { intros u. induction u as [m|a IHa b IHb|m]; intros [n|c d|n]; simpl; try easy;
      rewrite ?Z.eqb_eq, ?Nat.eqb_eq, ?andb_true_iff, ?(IHa c), ?(IHb d); intuition congruence. }
  intros [u] [v]. unfold Py_slp_grammar.Nonterminal'eqb. simpl. rewrite (H u v). split; congruence.
Qed.
Notation names_ok := Nonterminal_eqb_ok (only parsing).
Definition name_dec := decides_dec names_ok.

Definition names_in (r : list Node) : list nonterminal :=
  flat_map (fun n => match n with Name q => [q] | Letter _ => [] end) r.

Lemma in_names r p : In p (names_in r) <-> In (Name p) r.
Proof. induction r as [|[a|q] r IH]; simpl; rewrite ?IH; intuition congruence. Qed.

Lemma used_ok fuel r : Py_slp_grammar._used fuel r = Ok (names_in r).
Proof. unfold Py_slp_grammar._used. induction r as [|[a|q] r IH]; simpl in *; now rewrite ?IH. Qed.

Definition rule_of (R : Rules) q : list Node := match lookup same_name R q with Ok r => r | _ => [] end.

Lemma rule_of_in R q r : NoDup (map fst R) -> In (q, r) R -> rule_of R q = r.
Proof. intros N H. unfold rule_of. now rewrite (lookup_in names_ok R q r). Qed.

Lemma rule_of_none R q : ~ In q (map fst R) -> rule_of R q = [].
Proof.
  unfold rule_of. induction R as [|[p r] R IH]; auto. simpl.
  destruct (decides_spec names_ok q p) as [->|]; tauto.
Qed.

Lemma uses_rule_of R q p : NoDup (map fst R) -> In p (names_in (rule_of R q)) <-> uses R q p.
Proof.
  intros N. rewrite in_names. split; [|intros (r & H & ?); now rewrite (rule_of_in R q r)].
  destruct (in_dec name_dec q (map fst R)) as [[r H]%in_keys|]; [|now rewrite rule_of_none].
  rewrite (rule_of_in R q r) by easy. now exists r.
Qed.

(** The edges between nonterminals, and the sources of those that end in p. *)
Definition links (R : Rules) := flat_map (fun '(q, r) => map (pair q) (names_in r)) R.
Definition sources_of (E : list (nonterminal * nonterminal)) p :=
  flat_map (fun '(q, s) => if same_name p s then [q] else []) E.

Lemma count_sources R p q : NoDup (map fst R) ->
  count_occ name_dec (sources_of (links R) p) q = count_occ name_dec (names_in (rule_of R q)) p.
Proof.
  induction R as [|[s r] R IH]; auto. intros [New N]%NoDup_cons_iff. cbn [links flat_map].
  unfold sources_of in *. rewrite flat_map_app, count_occ_app. fold (links R). rewrite IH by easy.
  unfold rule_of at 2. cbn [lookup]. fold (rule_of R q).
  destruct (decides_spec names_ok q s) as [->|]; [rewrite rule_of_none by easy|fold (rule_of R q)];
    induction (names_in r) as [|t l IHl]; auto; cbn [map flat_map];
    destruct (decides_spec names_ok p t); simpl in *; repeat destruct name_dec; simpl; congruence.
Qed.

Definition all_names (R : Rules) := flat_map (fun '(q, r) => q :: names_in r) R.

Lemma in_all_names R p : In p (all_names R) <-> mentioned R p.
Proof.
  unfold all_names, mentioned, uses. rewrite in_flat_map, in_keys. split.
  - intros ([q r] & H & [<-|Hp%in_names]); eauto.
  - intros [[r H]|(q & r & H & Hp%in_names)]; eexists; (split; [exact H|]); simpl; auto.
Qed.

Lemma all_names_length R : length (all_names R) <= length R + edges R.
Proof.
  induction R as [|[q r] R IH]; auto. rewrite edges_cons. simpl. rewrite app_length.
  enough (length (names_in r) <= length r) by lia. induction r as [|[]]; simpl; lia.
Qed.

Lemma as_table {V} (d : list (nonterminal * V)) f : NoDup (map fst d) ->
  (forall k, In k (map fst d) -> lookup same_name d k = Ok (f k)) -> d = map (fun k => (k, f k)) (map fst d).
Proof.
  intros N Look. rewrite map_map, <- (map_id d) at 1. apply map_ext_in. intros [k v] H.
  specialize (Look k (key_of _ _ _ H)). rewrite (lookup_in names_ok d k v N H) in Look. simpl. congruence.
Qed.

Lemma mapM_positions {A} (f : Z -> res A) l :
  (forall i a, nth_error l i = Some a -> f (Z.of_nat i) = Ok a) -> mapM f (range 0 (len l)) = Ok l.
Proof.
  unfold len. rewrite range_nat, mapM_map. destruct l as [|d l']; auto. set (l := d :: l'). intros H.
  rewrite (mapM_ok (fun i => nth i l d)) by now intros i ?%in_seq; apply H, nth_error_nth'.
  f_equal. clearbody l. clear. induction l; simpl; auto. now rewrite <- seq_shift, map_map, IHl.
Qed.

Lemma users_ok fuel R : exists nodes,
  Py_slp_grammar._users fuel R = Ok (map (fun p => (p, sources_of (links R) p)) nodes) /\
  NoDup nodes /\ forall p, In p nodes <-> mentioned R p.
Proof.
  unfold Py_slp_grammar._users.
  rewrite (flatM_ok (fun '(q, r) => map (fun p => (p, 0%Z)) (q :: names_in r)))
    by (intros [q r] _; now rewrite used_ok).
  run. replace (flat_map _ R) with (map (fun p => (p, 0%Z)) (all_names R))
    by (unfold all_names; rewrite !flat_map_concat_map, concat_map, map_map; f_equal; apply map_ext; now intros []).
  destruct (dict_of_constant names_ok (map (fun p => (p, 0%Z)) (all_names R)) 0%Z) as (N & Keys & Zero).
  { now intros item (p & <- & _)%in_map_iff. }
  rewrite table_keys in Keys, Zero. set (start := dict_of _ _) in *. set (nodes := map fst start) in *.
  exists nodes. split; [|split; auto; intros; now rewrite Keys, in_all_names].
  set (pairs := pair_eqb same_name Z.eqb). assert (Pairs : decides pairs).
  { intros [p i] [q j]. unfold pairs, pair_eqb. rewrite andb_true_iff, Z.eqb_eq, (names_ok _ _). simpl. intuition congruence. }
  set (Inv E (s : list (nonterminal * Z) * list (nonterminal * Z * nonterminal)) := map fst (fst s) = nodes /\
    (forall p, In p nodes -> lookup same_name (fst s) p = Ok (len (sources_of E p))) /\
    forall p i q, nth_error (sources_of E p) i = Some q -> lookup pairs (snd s) (p, Z.of_nat i) = Ok q).
  apply returns_eq. eapply returns_bind; [apply (for_rule (fun seen => Inv (links seen)))|].
  - repeat split; [intros p ?%Keys; now apply Zero|now intros p [|]].
  - intros seen [q r] rest [places user] E I. rewrite used_ok. run.
    unfold links. rewrite flat_map_app. cbn [flat_map]. rewrite app_nil_r. fold (links seen).
    apply (for_rule (fun ps => Inv (links seen ++ map (pair q) ps))); [now rewrite app_nil_r|].
    clear places user I. intros ps p ps' [places user] E' (Same & Places & User). run.
    assert (Hp : In p nodes).
    { apply Keys, in_all_names. right. exists q, r. rewrite <- in_names, E, E'. auto using in_elt. }
    rewrite Places by easy. apply returns_ok. rewrite map_app, app_assoc. set (F := links seen ++ _) in *.
    assert (More : forall s, sources_of (F ++ map (pair q) [p]) s = sources_of F s ++ if same_name s p then [q] else []).
    { intros s. unfold sources_of. rewrite flat_map_app. simpl. now rewrite app_nil_r. }
    split; [|split]; run.
    + rewrite (store_keys names_ok); congruence.
    + intros s Hs. rewrite (lookup_store names_ok), More, len_app.
      destruct (decides_spec names_ok s p) as [->|]; auto. now rewrite Places, Z.add_0_r.
    + intros s i t. rewrite (lookup_store Pairs), More. unfold len.
      destruct (lt_dec i (length (sources_of F s))).
      * rewrite nth_error_app1 by easy. destruct (decides_spec Pairs (s, Z.of_nat i) (p, Z.of_nat (length (sources_of F p)))) as [[= -> ?]|]; [lia|auto].
      * rewrite nth_error_app2 by lia. destruct (decides_spec names_ok s p) as [->|], (i - _) as [|[|]] eqn:?; try easy.
        intros [= ->]. rewrite (proj2 (Pairs _ _)); auto. f_equal. lia.
  - intros [places user] (Same & Places & User). run. rewrite <- Same in Places, N.
    rewrite (as_table places _ N Places), mapM_map, Same. rewrite Same in N.
    rewrite (mapM_ok (fun p => (p, sources_of (links R) p))).
    + apply returns_ok, (dict_of_id names_ok). now rewrite table_keys.
    + intros p _. now rewrite mapM_positions by apply User.
Qed.

(** Each nonterminal once, and after all those in its rule. *)
Definition topological (R : Rules) order :=
  NoDup order /\ (forall p, In p order <-> mentioned R p) /\ ordered R order.

Lemma bottom_up_ok fuel R : NoDup (map fst R) -> length R + edges R < fuel ->
  returns (Py_slp_grammar.bottom_up fuel R) (topological R) \/
  Py_slp_grammar.bottom_up fuel R = Raise InputError /\ ~ forall q, ~ clos_trans _ (uses R) q q.
Proof.
  intros N Fuel. unfold Py_slp_grammar.bottom_up. destruct (users_ok fuel R) as (nodes & -> & Distinct & Nodes).
  set (below q := names_in (rule_of R q)). pose proof (fun q p => uses_rule_of R q p N) as Below.
  run. rewrite table_keys, (mapM_ok (fun q => (q, len (below q)))).
  2: { intros q _. unfold below. destruct (contains_spec names_ok (map fst R) q) as [[r H]%in_keys|].
       - rewrite (lookup_in names_ok R q r), (rule_of_in R q r) by easy. run. now rewrite used_ok.
       - now rewrite rule_of_none. }
  run. rewrite (dict_of_id names_ok) by now rewrite table_keys.
  set (K := kahn name_dec R nodes below).
  set (Counts finished rest (waiting : list (nonterminal * Z)) := forall q, In q nodes ->
         lookup same_name waiting q = Ok (Z.of_nat (waits name_dec below finished rest q))).
  assert (Short : forall finished rest order, K finished rest order -> length order <= length nodes).
  { intros ? ? ? H. apply NoDup_incl_length; [apply H|eapply kahn_within, H]. }
  set (sort := while_ _ _ _ _).
  assert (returns sort (fun '(_, order, _) => K order [] order)) as ([[waiting order] done] & -> & End).
  { apply (while_rule (fun '(waiting, order, done) => exists finished,
             done = len finished /\ K finished [] order /\ Counts finished [] waiting)
            (fun '(_, _, done) => length nodes - Z.to_nat done)).
    - exists []. split; auto. split.
      + replace (map _ (filter _ _)) with (filter (fun q => length (below q) =? 0) nodes); [now apply kahn_start|].
        clear. induction nodes as [|q l IH]; auto. simpl. destruct (below q); simpl; now rewrite IH.
      + intros q Hq. now rewrite (lookup_table names_ok), waits_start.
    - pose proof (all_names_length R). enough (length nodes <= length (all_names R)) by lia.
      apply NoDup_incl_length; auto. now intros p ?%Nodes%in_all_names.
    - intros [[waiting order] done] (finished & -> & I & C). apply returns_ok.
      destruct (kahn_queue _ _ _ _ _ _ _ I) as [[|p queue] ->].
      { rewrite app_nil_r in *. now rewrite Z.ltb_irrefl. }
      pose proof (Short _ _ _ I) as Len. rewrite app_length in Len. simpl in Len.
      rewrite (proj2 (Z.ltb_lt _ _)) by (rewrite len_app; unfold len; simpl; lia).
      unfold len at 1. rewrite (getitem_nat p), nth_middle by (rewrite app_length; simpl; lia). run.
      rewrite (lookup_table names_ok) by apply (kahn_within _ _ _ _ _ _ _ I), in_elt. run.
      set (users := sources_of _ p).
      destruct (kahn_next name_dec R nodes below finished p queue users (fun q => count_sources R p q N) I) as [Same I'].
      eapply returns_bind; [apply (for_rule (fun seen '(waiting, order) => exists rest, users = seen ++ rest /\
        K (finished ++ [p]) rest order /\ Counts (finished ++ [p]) rest waiting))|].
      + exists users. do 2 (split; auto). intros q. rewrite Same. apply C.
      + intros seen q rest [w o] E (rest' & E' & J & Cw). rewrite E in E'. apply app_inv_head in E' as <-.
        assert (Hq : In q nodes).
        { apply Nodes. left. apply (uses_key R q p), Below, (count_occ_In name_dec).
          rewrite <- count_sources by easy. apply count_occ_In. fold users. rewrite E. apply in_elt. }
        rewrite Cw, waits_cons by easy. destruct (name_dec q q); [|easy]. run.
        apply (kahn_step name_dec R nodes below Below) in J; auto. set (n := waits _ _ _ rest q) in *.
        replace (Z.of_nat (S n) - 1)%Z with (Z.of_nat n) by lia.
        assert (Counts (finished ++ [p]) rest (store same_name w q (Z.of_nat n))).
        { intros s Hs. rewrite (lookup_store names_ok), Cw, waits_cons by easy.
          destruct (decides_spec names_ok s q) as [->|]; auto. destruct name_dec; congruence. }
        destruct n; apply returns_ok; exists rest; now rewrite <- app_assoc.
      + intros [w o] (rest & E & J & Cw). rewrite <- (app_nil_r users) in E at 1. apply app_inv_head in E as <-.
        apply returns_ok. split; [|unfold len; lia]. exists (finished ++ [p]). now rewrite len_app. }
  run. unfold len. rewrite map_length. destruct (Z.ltb_spec (Z.of_nat (length order)) (Z.of_nat (length nodes))).
  - right. split; auto. intros Acyclic.
    pose proof (NoDup_incl_length Distinct (kahn_end name_dec R nodes below Nodes Below order End Acyclic)). lia.
  - left. apply returns_ok. split; [apply End|]. split; [|apply End]. intros p. rewrite <- Nodes.
    pose proof (kahn_within _ _ _ _ _ _ _ End) as Sub. split; [apply Sub|].
    apply NoDup_length_incl; auto; [apply End|lia].
Qed.

Lemma rules_le_edges (R : Rules) : grammar R -> 2 * length R <= edges R.
Proof.
  intros G. pose proof (long_rules _ G) as Long. clear G. induction R as [|[q r] R IH]; auto.
  rewrite edges_cons. pose proof (Long q r (in_eq _ _)). simpl length.
  enough (2 * length R <= edges R) by lia. apply IH. intros p s ?. apply (Long p s). now right.
Qed.

Lemma bottom_up_grammar fuel R : grammar R -> 2 * edges R < fuel -> returns (Py_slp_grammar.bottom_up fuel R)
  (fun order => NoDup order /\ (forall p, In p order <-> In p (map fst R)) /\ ordered R order).
Proof.
  intros G Fuel. pose proof (rules_le_edges R G).
  destruct (bottom_up_ok fuel R) as [Sorted|[_ []]]; try apply G; [lia|].
  apply (returns_weaken _ _ _ Sorted). intros order (? & All & ?). do 2 (split; auto).
  intros p. rewrite All. split; [|now left]. intros [|[q U]]; [easy|apply (closed _ G q), U].
Qed.
