(** Proofs: the class [SLP] of slp/grammar.py, and the functions on it. *)

From Coq Require FinFun.
From Stringpred Require Py_slp_grammar.
From Stringpred Require Export BottomUpCode GrowingRules Roots.

(** [m] returns v if the input is [good], and refuses it if not. *)
Definition validates {A} (m : res A) (good : Prop) (v : A) : Prop :=
  good /\ m = Ok v \/ ~ good /\ m = Raise InputError.

Lemma validates_each {A B} (bad : A -> bool) l body (k : unit -> res B) good v :
  (forall a, body a tt = if bad a then Raise InputError else Ok tt) ->
  (forall a, In a l -> bad a = true -> ~ good) ->
  ((forall a, In a l -> bad a = false) -> validates (k tt) good v) ->
  validates (bind (for_ l body tt) k) good v.
Proof.
  intros Body Bad Rest. induction l as [|a l IH]; [now apply Rest|]. simpl. rewrite Body.
  destruct (bad a) eqn:E; [right; eauto using in_eq|]. apply IH; [eauto using in_cons|].
  intros All. apply Rest. intros b [<-|]; auto.
Qed.

Lemma SLP_post_init_ok fuel P : NoDup (map fst (rules (program_of P))) ->
  length (rules (program_of P)) + size_of P < fuel ->
  validates (Py_slp_grammar.SLP'__post_init__ fuel P) (is_slp (program_of P)) P.
Proof.
  destruct P as [R q_0]. unfold size_of, Py_slp_grammar.SLP'__post_init__. run. intros N Fuel.
  rewrite (map_ext _ (fun rule => rule)), map_id, (dict_of_id names_ok) by (auto; now intros []).
  set (P := program_of _).
  apply (validates_each (fun rule => len (snd rule) <? 2)%Z); [now intros []| |intros Long].
  { intros [q r] H Short%Z.ltb_lt [G _]. apply (long_rules _ G) in H. unfold len in Short. simpl in Short. lia. }
  destruct (bottom_up_ok fuel R N Fuel) as [(order & -> & _ & All & Ord)|[-> Cyclic]]; run.
  2: { right. split; auto. intros [G _]. apply Cyclic, G. }
  apply (validates_each (fun q => negb (contains same_name (map fst R) q))); [easy| |intros Closed].
  { intros p Hp%All. destruct (contains_spec names_ok (map fst R) p) as [|Out]; [easy|]. intros _ [G _].
    destruct Hp as [|[q U]]; [easy|]. apply Out, (closed _ G q), U. }
  assert (G : grammar R).
  { split; auto; [|intros q r H%Long%Z.ltb_ge; unfold len in H; simpl in H; lia|].
    - intros q p U. apply (contains_in _ _ _ names_ok), negb_false_iff, Closed, All. right. eauto.
    - apply (ordered_acyclic R order Ord), All. }
  set (test := if holds _ _ then _ else _).
  assert (test = Ok false /\ defined R (top P) \/ test = Ok true /\ ~ defined R (top P)) as [[-> D]|[-> D]].
  { unfold test, top, P. destruct q_0 as [[a|q]|]; run; [left; split; auto; now intros p [|[]]| |now left].
    destruct (contains_spec names_ok (map fst R) q); [left|right]; split; auto using in_eq. now intros p [[= <-]|[]]. }
  2: { right. split; auto. now intros H%top_defined. }
  run. rewrite (flatM_ok names_in) by (intros; rewrite used_ok; run; now rewrite map_id). run.
  set (used := distinct _ _). set (is_root q := option_eqb (sum_eqb Nat.eqb same_name) (Some (inr q)) q_0).
  assert (Needed : forall q, negb (contains same_name used q) && negb (is_root q) = false <->
                             q_0 = Some (Name q) \/ exists p, uses R p q).
  { intros q. rewrite andb_false_iff, !negb_false_iff, (contains_in _ _ _ names_ok), or_comm.
    apply Morphisms_Prop.or_iff_morphism.
    - unfold is_root. destruct q_0 as [[a|s]|]; simpl; try easy. rewrite (names_ok q s). split; congruence.
    - unfold used. rewrite (in_distinct names_ok), in_flat_map. split.
      + intros (r & ([p ?] & <- & ?)%in_map_iff & ?%in_names). now eexists p, _; split; eauto.
      + intros (p & r & H & ?%in_names). exists r. split; auto. apply (in_map snd _ _ H). }
  apply (validates_each (fun q => negb (contains same_name used q) && negb (is_root q))); [easy| |intros Used].
  - intros q Hq Bad H. apply (slp_used name_dec P q H), Needed in Hq. congruence.
  - left. split; auto. apply is_slp_intro; auto. now intros q ?%Used%Needed.
Qed.

Lemma SLP_new_validates fuel R q_0 : NoDup (map fst R) -> length R + edges R < fuel ->
  validates (Py_slp_grammar.SLP'new fuel R q_0) (is_slp {| rules := R; root := q_0 |}) (Py_slp_grammar.SLP'mk R q_0).
Proof. unfold Py_slp_grammar.SLP'new. apply (SLP_post_init_ok fuel (Py_slp_grammar.SLP'mk R q_0)). Qed.

Lemma SLP_new_ok fuel R q_0 : is_slp {| rules := R; root := q_0 |} -> 2 * edges R < fuel ->
  Py_slp_grammar.SLP'new fuel R q_0 = Ok (Py_slp_grammar.SLP'mk R q_0).
Proof.
  intros H Fuel. pose proof (rules_le_edges R (proj1 H)).
  destruct (SLP_new_validates fuel R q_0) as [[]|[]]; try easy; [apply H|lia].
Qed.

Lemma size_ok fuel P : Py_slp_grammar.size fuel P = Ok (Z.of_nat (size_of P)).
Proof.
  unfold Py_slp_grammar.size, size_of. f_equal. induction (Py_slp_grammar.SLP'rules P) as [|[q r] R IH]; auto.
  rewrite edges_cons. simpl. rewrite IH. unfold len. lia.
Qed.

Lemma unused_names_ok fuel (R : Rules) n : returns (Py_slp_grammar.unused_names fuel R (Z.of_nat n))
  (fun names => length names = n /\ NoDup names /\ forall q, In q names -> ~ In q (map fst R)).
Proof.
  unfold Py_slp_grammar.unused_names, len. apply returns_ok.
  rewrite map_id, slice_to_nat, <- Nat2Z.inj_add, range_nat, map_map.
  set (all := map _ (seq _ _)). set (free := filter _ all).
  assert (N : NoDup all) by (apply FinFun.Injective_map_NoDup; [intros i j [= ?]; lia|apply seq_NoDup]).
  assert (Free : forall q, In q free <-> In q all /\ ~ In q (map fst R)).
  { intros q. unfold free. rewrite filter_In. now destruct (contains_spec names_ok (map fst R) q). }
  assert (Many : length all <= length (map fst R ++ free)).
  { apply NoDup_incl_length; auto. intros q Hq. rewrite in_app_iff, Free. destruct (in_dec name_dec q (map fst R)); auto. }
  unfold all in Many at 1. rewrite app_length, !map_length, seq_length in Many.
  split; [rewrite firstn_length; lia|]. split.
  - apply (NoDup_app_l _ (skipn n free)). rewrite firstn_skipn. now apply NoDup_filter.
  - intros q Hq. apply Free. rewrite <- (firstn_skipn n). apply in_or_app. now left.
Qed.

Lemma pop_snoc {A} (l : list A) a : pop (l ++ [a]) = Ok (a, l).
Proof. unfold pop. now rewrite rev_unit, rev_involutive. Qed.

Lemma snoc_not_empty {A} (l : list A) a : is_empty (l ++ [a]) = false.
Proof. now destruct l. Qed.

Lemma rooted_at_ok fuel (R : Rules) n x : grammar R -> spells R [n] x -> 2 * edges R + 1 < fuel ->
  returns (Py_slp_grammar.rooted_at fuel R n) (fun P => slp_for (program_of P) x /\ size_of P <= edges R).
Proof.
  intros G Value Fuel. unfold Py_slp_grammar.rooted_at.
  set (Inv (kept : Rules) (pending : list Node) := NoDup (map fst kept) /\ incl kept R /\
    forall p, In p (map fst kept) \/ In (Name p) pending <-> n = Name p \/ exists q, uses kept q p).
  apply (returns_bind (fun s => Inv (fst s) [])).
  - apply (while_rule (fun s => Inv (fst s) (snd s)) (fun s => length (snd s) + (edges R - edges (fst s)))); [|simpl; lia|].
    { split; [constructor|]. split; [easy|]. intros p. simpl. split; [tauto|]. intros [|(? & ? & [] & _)]; auto. }
    intros [kept pending] I. apply returns_ok. run. destruct pending as [|m pending _] using rev_ind; [easy|].
    rewrite snoc_not_empty, pop_snoc, app_length. run. destruct I as (N & Sub & Reach).
    assert (Drop : (forall p, m = Name p -> In p (map fst kept)) -> Inv kept pending).
    { intros Old. do 2 (split; auto). intros p. rewrite <- Reach, in_app_iff. simpl. specialize (Old p). tauto. }
    destruct m as [a|q]; run; [apply returns_ok; split; [now apply Drop|simpl; lia]|].
    assert (Hq : In q (map fst R)).
    { destruct (proj1 (Reach q) (or_intror (in_elt _ _ _))) as [->|[s U]].
      - apply (spells_defined _ _ _ Value), in_eq.
      - apply (closed _ G s), (uses_incl _ _ _ _ Sub U). }
    rewrite (proj2 (contains_in _ _ _ names_ok) Hq). run.
    destruct (contains_spec names_ok (map fst kept) q) as [|New]; run.
    { apply returns_ok. split; [apply Drop; congruence|simpl; lia]. }
    apply in_keys in Hq as [r Hr]. rewrite (lookup_in names_ok R q r (one_rule_each _ G) Hr). run.
    rewrite (store_new names_ok) by easy. apply returns_ok. run.
    assert (N' : NoDup (map fst (kept ++ [(q, r)]))) by (rewrite map_app; now apply NoDup_snoc).
    assert (Sub' : incl (kept ++ [(q, r)]) R) by (apply incl_app, incl_cons; easy).
    split; [do 2 (split; auto)|].
    + intros p. rewrite exists_uses_snoc, <- or_assoc, <- Reach, map_app, !in_app_iff. simpl. intuition congruence.
    + pose proof (edges_incl _ N' _ Sub') as Le. rewrite edges_app, edges_cons, app_length in *. simpl. lia.
  - intros [kept pending] (N & Sub & Reach). run. pose proof (edges_incl _ N _ Sub).
    assert (Kept : forall p, In p (map fst kept) <-> n = Name p \/ exists q, uses kept q p).
    { intros p. rewrite <- Reach. simpl. tauto. }
    assert (G' : grammar kept) by (apply (grammar_sub R); auto; intros; apply Kept; eauto).
    assert (D : defined kept [n]) by (intros p [|[]]; apply Kept; auto).
    assert (S : is_slp {| rules := kept; root := Some n |}).
    { apply is_slp_intro; auto. intros q [->|]%Kept; auto. }
    rewrite SLP_new_ok by (auto; lia). apply returns_ok. split; auto. split; auto.
    apply (spells_sub R); auto. apply G.
Qed.

(** [lengths] holds |val(q)| for each q of [qs]. *)
Definition measures (R : Rules) qs (lengths : list (nonterminal * Z)) :=
  forall q w, In q qs -> spells R [Name q] w -> lookup same_name lengths q = Ok (len w).

Lemma value_lengths_ok fuel P : grammar (rules (program_of P)) -> 2 * size_of P < fuel ->
  returns (Py_slp_grammar.value_lengths fuel P) (fun lengths =>
    forall q w, spells (rules (program_of P)) [Name q] w -> lookup same_name lengths q = Ok (len w)).
Proof.
  destruct P as [R q_0]. unfold Py_slp_grammar.value_lengths. run. intros G Fuel.
  apply (returns_bind _ _ _ _ (bottom_up_grammar fuel R G Fuel)). intros order (_ & All & Ord).
  eapply returns_weaken; [apply (for_rule (measures R)); [easy|]|].
  - intros seen q rest lengths E M. assert (In q order) as [r Hr]%All%in_keys by (rewrite E; apply in_elt).
    rewrite (lookup_in names_ok R q r (one_rule_each _ G) Hr). run.
    destruct (spells_total R r G (rule_defined R q r G Hr)) as [u Hu].
    apply (returns_bind (fun ns => sumZ ns = len u)).
    + assert (Seen : forall p, In (Name p) r -> In p seen) by (intros p ?; apply (Ord _ _ _ _ E); now exists r).
      clear Hr. induction Hu as [|a ? ? _ IH|p s ? ? ? Hs Hu _ _ IH]; [now apply returns_ok| |];
        cbn [mapM]; run; destruct IH as (ns & -> & Sum); auto with datatypes.
      * apply returns_ok. change (1 + sumZ ns = len ([a] ++ v))%Z. now rewrite len_app, Sum.
      * rewrite (M p u) by eauto using spells_rule, in_eq. apply returns_ok. now rewrite len_app, <- Sum.
    + intros ns ->. apply returns_ok. intros p w Hp Hw. rewrite (lookup_store names_ok).
      destruct (decides_spec names_ok p q) as [->|].
      * now rewrite (spells_unique _ _ _ (one_rule_each _ G) Hw u (spells_rule _ _ _ _ Hr Hu)).
      * apply M; auto. apply in_app_iff in Hp as [|[|[]]]; congruence.
  - intros lengths M q w Hw. apply M; auto. apply All, (spells_defined _ _ _ Hw), in_eq.
Qed.

Lemma value_length_ok fuel P x : slp_for (program_of P) x -> 2 * size_of P < fuel ->
  Py_slp_grammar.value_length fuel P = Ok (len x).
Proof.
  intros [[G _] Value] Fuel. unfold Py_slp_grammar.value_length.
  destruct (value_lengths_ok fuel P G Fuel) as (lengths & -> & M). destruct P as [R [[a|q]|]]; run; auto.
  - now apply spells_letter_inv in Value as ->.
  - now inversion Value.
Qed.

Lemma value_ok {limits : Limits} fuel P x :
  slp_for (program_of P) x -> (len x <= Py_slp_grammar.MAX_VALUE_LENGTH)%Z ->
  2 * size_of P + 2 * length x < fuel -> Py_slp_grammar.value fuel P = Ok x.
Proof.
  intros H Fits%Z.ltb_ge Fuel. unfold Py_slp_grammar.value. rewrite (value_length_ok fuel P x H) by lia. run.
  rewrite Fits. destruct P as [R q_0], H as [[G _] Value]. run.
  apply returns_eq, (returns_bind (fun s => fst s = x)); [|intros [y ?] ?; now apply returns_ok].
  apply (while_rule (fun s => exists r v, snd s = map Some (rev r) /\ spells R r v /\ x = fst s ++ v)
           (fun s => 2 * (length x - length (fst s)) - length (snd s))); [|run; lia|].
  { eexists _, x. split; [|split; [exact Value|easy]]. now destruct q_0. }
  intros [y pending] (r & v & E & Hv & ->). run. subst pending. apply returns_ok.
  destruct Hv as [|a rest v Hv|q r rest u v Hr Hu Hv]; [now rewrite app_nil_r| |];
    cbn [rev]; rewrite map_app; cbn [map]; rewrite snoc_not_empty, pop_snoc; run;
    pose proof (spells_length _ _ _ G Hv).
  - apply returns_ok. run. split; [exists rest, v; now rewrite <- app_assoc|].
    rewrite !app_length, map_length, rev_length. cbn [length]. lia.
  - rewrite (lookup_in names_ok R q r (one_rule_each _ G) Hr). apply returns_ok. run. split.
    + exists (r ++ rest), (u ++ v). rewrite rev_app_distr, map_app. auto using spells_app.
    + pose proof (spells_length _ _ _ G Hu). pose proof (long_rules _ G _ _ Hr).
      rewrite !app_length, !map_length, !rev_length. cbn [length]. lia.
Qed.
