(** Proofs: rules and values of straight-line programs, over any names and letters. *)

From Coq Require Export Lia.
From Stringpred Require Export Programs.

(** Without a cycle, every walk within a finite set ends. *)
Lemma finite_acyclic_wf {A} (step : A -> A -> Prop) (all : list A) :
  (forall p q, step p q -> In p all) -> (forall q, ~ clos_trans A step q q) -> well_founded step.
Proof.
  intros Within Acyclic.
  enough (H : forall n q seen, length all < n + length seen -> NoDup seen -> incl seen all ->
            (forall s, In s seen -> s = q \/ clos_trans A step q s) -> Acc step q).
  { intros q. apply (H (S (length all)) q []); [lia|constructor|easy|easy]. }
  induction n as [|n IH]; intros q seen Hn Distinct Sub Above.
  - pose proof (NoDup_incl_length Distinct Sub). lia.
  - constructor. intros p Hp.
    assert (Up : forall s, In s seen -> clos_trans A step p s).
    { intros s Hs. destruct (Above s Hs) as [->|]; eauto using t_step, t_trans. }
    apply (IH p (p :: seen)); [simpl; lia| | |].
    + constructor; auto. intros Hin. now apply (Acyclic p), Up.
    + intros s [<-|]; eauto.
    + intros s [<-|]; auto.
Qed.

Lemma clos_trans_mono {A} (r s : A -> A -> Prop) :
  (forall p q, r p q -> s p q) -> forall p q, clos_trans A r p q -> clos_trans A s p q.
Proof. induction 2; eauto using t_step, t_trans. Qed.

Lemma wf_acyclic {A} (r : A -> A -> Prop) :
  well_founded (fun p q => r q p) -> forall q, ~ clos_trans A r q q.
Proof.
  intros W q. induction (W q) as [q _ IH]. intros C.
  apply clos_trans_t1n in C. inversion C as [? E|p ? E Rest]; subst.
  - apply (IH q E). now apply t_step.
  - apply (IH p E). apply clos_t1n_trans in Rest. eauto using t_step, t_trans.
Qed.

Lemma NoDup_snoc {A} (l : list A) a : NoDup l -> ~ In a l -> NoDup (l ++ [a]).
Proof. intros. apply (NoDup_Add (Add_app a l [])). now rewrite app_nil_r. Qed.

Lemma NoDup_app_l {A} (l m : list A) : NoDup (l ++ m) -> NoDup l.
Proof. induction m; [now rewrite app_nil_r|]. now intros ?%NoDup_remove_1%IHm. Qed.

Lemma in_keys {A B} (R : list (A * B)) q : In q (map fst R) <-> exists r, In (q, r) R.
Proof.
  rewrite in_map_iff. split; [intros ([p r] & <- & H); eauto|intros [r H]; now exists (q, r)].
Qed.

Lemma key_of {A B} (R : list (A * B)) q r : In (q, r) R -> In q (map fst R).
Proof. rewrite in_keys. eauto. Qed.

Lemma same_key {A B} (R : list (A * B)) q r r' :
  NoDup (map fst R) -> In (q, r) R -> In (q, r') R -> r = r'.
Proof.
  induction R as [|[p s] R IH]; [easy|]. simpl. intros N. inversion_clear N as [|? ? New N'].
  intros [E|H] [E'|H']; try congruence; auto; exfalso; apply New.
  - inversion E. eapply key_of, H'.
  - inversion E'. eapply key_of, H.
Qed.

Section Grammars.
  Context {name letter : Type}.
  Notation entry := (node name letter).
  Implicit Types (R : list (name * list entry)) (r : list entry) (P : program name letter).

  (** Every name in r has a rule. *)
  Definition defined R r : Prop := forall p, In (Name p) r -> In p (map fst R).

  Lemma edges_app R R' : edges (R ++ R') = edges R + edges R'.
  Proof. unfold edges. now rewrite map_app, list_sum_app. Qed.

  Lemma edges_cons q r R : edges ((q, r) :: R) = length r + edges R.
  Proof. reflexivity. Qed.

  Lemma edges_incl R : NoDup (map fst R) -> forall R', incl R R' -> edges R <= edges R'.
  Proof.
    intros N. apply NoDup_map_inv in N. induction N as [|[q r] R New _ IH]; intros R' Sub.
    - apply Nat.le_0_l.
    - destruct (in_split _ _ (Sub _ (in_eq _ _))) as (A & B & ->).
      enough (edges R <= edges (A ++ B)) by (rewrite edges_app, !edges_cons in *; lia).
      apply IH. intros e He. now destruct (in_elt_inv _ _ _ _ (Sub e (or_intror He))) as [->|].
  Qed.

  Lemma uses_incl R R' q p : incl R R' -> uses R q p -> uses R' q p.
  Proof. intros Sub (r & H & Hp). exists r. auto. Qed.

  Lemma uses_key R q p : uses R q p -> In q (map fst R).
  Proof. intros (r & H & _). eapply key_of, H. Qed.

  Lemma rule_defined R q r : grammar R -> In (q, r) R -> defined R r.
  Proof. intros G H p Hp. apply (closed _ G q). now exists r. Qed.

  (** * Values *)

  Lemma spells_incl R R' r x : incl R R' -> spells R r x -> spells R' r x.
  Proof. induction 2; econstructor; eauto. Qed.

  Lemma spells_app R r s u v : spells R r u -> spells R s v -> spells R (r ++ s) (u ++ v).
  Proof. induction 1; intros; simpl; rewrite <- ?app_assoc; auto; econstructor; eauto. Qed.

  Lemma spells_split R r s : forall x,
    spells R (r ++ s) x -> exists u v, x = u ++ v /\ spells R r u /\ spells R s v.
  Proof.
    induction r as [|n r IH]; intros x H; [exists [], x; auto using spells_nil|].
    inversion H as [|a ? ? Rest|q d ? w ? ? ? Rest]; subst;
      destruct (IH _ Rest) as (u' & v' & -> & ? & ?).
    - exists (a :: u'), v'. auto using spells_letter.
    - exists (w ++ u'), v'. rewrite app_assoc. eauto using spells_name.
  Qed.

  Lemma spells_rule R q r x : In (q, r) R -> spells R r x -> spells R [Name q] x.
  Proof. intros. rewrite <- app_nil_r. econstructor; eauto using spells_nil. Qed.

  Lemma spells_name_inv R q x : spells R [Name q] x -> exists r, In (q, r) R /\ spells R r x.
  Proof.
    inversion 1 as [| |? r ? ? ? ? ? Rest]. inversion Rest. rewrite app_nil_r. eauto.
  Qed.

  Lemma spells_letter_inv R a x : spells R [Letter a] x -> x = [a].
  Proof. inversion 1 as [|? ? ? Rest|]. now inversion Rest. Qed.

  Lemma spells_defined R r x : spells R r x -> defined R r.
  Proof.
    induction 1; intros p Hp; [easy| |]; destruct Hp as [E|]; auto; inversion E; subst.
    eapply key_of; eauto.
  Qed.

  Lemma spells_unique R r x : NoDup (map fst R) -> spells R r x -> forall y, spells R r y -> x = y.
  Proof.
    intros N. induction 1 as [| |q r ? ? ? Hq]; inversion 1 as [| |? r' ? ? ? Hq']; subst; auto.
    - f_equal. auto.
    - rewrite (same_key R q r' r N Hq' Hq) in *. f_equal; auto.
  Qed.

  Lemma spells_length R r x : grammar R -> spells R r x -> length r <= length x.
  Proof.
    intros G. induction 1 as [| |q r ? ? ? Hq]; simpl; try lia.
    pose proof (long_rules _ G q r Hq). rewrite app_length. lia.
  Qed.

  Lemma grammar_down R : grammar R -> well_founded (fun p q => uses R q p).
  Proof.
    intros G. apply (finite_acyclic_wf _ (map fst R)); [intros p q; apply (closed _ G)|].
    intros q C. apply (acyclic _ G q). now apply clos_trans_transp_permute.
  Qed.

  Lemma grammar_up R : grammar R -> well_founded (uses R).
  Proof. intros G. apply (finite_acyclic_wf _ (map fst R)); [apply uses_key|apply G]. Qed.

  Lemma spells_each R r :
    (forall p, In (Name p) r -> exists x, spells R [Name p] x) -> exists x, spells R r x.
  Proof.
    induction r as [|n r IH]; intros H; [eauto using spells_nil|].
    destruct IH as [v Hv]; [auto with datatypes|]. destruct n as [a|q]; [eauto using spells_letter|].
    destruct (H q (in_eq _ _)) as [u Hu]. exists (u ++ v). now apply (spells_app R [_]).
  Qed.

  Lemma spells_total R r : grammar R -> defined R r -> exists x, spells R r x.
  Proof.
    intros G D. apply spells_each. intros q Hq. apply D in Hq. clear D.
    induction (grammar_down R G q) as [q _ IH]. apply in_keys in Hq as [s Hs].
    destruct (spells_each R s) as [x Hx]; [|eauto using spells_rule].
    intros p Hp. apply IH; [now exists s|]. now apply (rule_defined R q s).
  Qed.

  (** * Adding and dropping rules *)

  Lemma grammar_nil : grammar (@nil (name * list entry)).
  Proof.
    split; [constructor|now intros q p (r & H & _)|easy|].
    apply wf_acyclic. intros q. constructor. now intros p (r & H & _).
  Qed.

  Lemma grammar_sub R R' : grammar R -> incl R' R -> NoDup (map fst R') ->
    (forall q p, uses R' q p -> In p (map fst R')) -> grammar R'.
  Proof.
    intros G Sub N C. split; auto; [intros; eapply (long_rules _ G); eauto|].
    intros q Cycle. apply (acyclic _ G q). revert Cycle. apply clos_trans_mono.
    intros ? ?. now apply uses_incl.
  Qed.

  Lemma grammar_cons R q r :
    grammar R -> ~ In q (map fst R) -> defined R r -> 2 <= length r -> grammar ((q, r) :: R).
  Proof.
    intros G New D Long.
    assert (Old : forall s p, uses ((q, r) :: R) s p -> In p (map fst R)).
    { intros s p (d & [E|H] & Hp); [inversion E; subst; auto|now apply (rule_defined R s d)]. }
    split; [constructor; [easy|apply G]|right; eauto| |].
    - intros s d [E|H]; [congruence|eapply (long_rules _ G), H].
    - apply wf_acyclic. intros s. constructor. intros p Hp. apply Old in Hp.
      induction (grammar_down R G p) as [p _ IH]. constructor. intros t Ht.
      apply IH; eauto. destruct Ht as (d & [E|H] & Ht); [congruence|now exists d].
  Qed.

  Lemma spells_sub R R' r x : NoDup (map fst R) -> incl R' R -> grammar R' -> defined R' r ->
    spells R r x -> spells R' r x.
  Proof.
    intros N Sub G D H. destruct (spells_total R' r G D) as [y Hy].
    now rewrite (spells_unique R r x N H y (spells_incl _ _ _ _ Sub Hy)).
  Qed.
End Grammars.
