(** Proofs: the rules A_(q,l) of section F.3. *)

From Coq Require FinFun.
From Stringpred Require Export SlcProofs.

Lemma NoDup_flat_map {A B} (f : A -> list B) l : NoDup l -> (forall a, NoDup (f a)) ->
  (forall a a' b, In b (f a) -> In b (f a') -> a = a') -> NoDup (flat_map f l).
Proof.
  intros N Each Apart. induction N as [|a l New _ IH]; [constructor|]. simpl.
  assert (Out : forall b, In b (f a) -> ~ In b (flat_map f l)).
  { intros b Hb (a' & ? & Hb')%in_flat_map. now rewrite (Apart a a' b) in New. }
  induction (Each a); simpl; auto. constructor; auto with datatypes.
  rewrite in_app_iff. intros [|]; [easy|]. eapply Out; eauto using in_eq.
Qed.

Section Unrolling.
  Context {name : Type} (pair : nat -> nat -> name) (k : nat) (M : dfa).

  Definition level_node (q l : nat) : node name symbol :=
    match l with 0 => Letter (tau M q) | _ => Name (pair q l) end.

  Definition level_rule (q l : nat) := map (fun d => level_node (delta M q d) l) (seq 0 k).

  Definition level_rules (top : nat) :=
    flat_map (fun q => map (fun l => (pair q (S l), level_rule q l)) (seq 0 top)) (seq 0 (states M)).

  Lemma in_level_rules top p r : In (p, r) (level_rules top) <->
    exists q l, q < states M /\ l < top /\ p = pair q (S l) /\ r = level_rule q l.
  Proof.
    unfold level_rules. rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite in_seq. split.
    - intros (q & ? & l & [= <- <-] & ?). now exists q, l.
    - intros (q & l & ? & ? & -> & ->). exists q. split; [lia|]. exists l. split; [easy|lia].
  Qed.

  Lemma level_edges top : edges (level_rules top) = states M * top * k.
  Proof.
    unfold level_rules. rewrite <- (seq_length (states M) 0) at 2.
    induction (seq 0 (states M)) as [|q qs IH]; auto. cbn [flat_map length]. rewrite edges_app, IH.
    enough (forall ls, edges (map (fun l => (pair q (S l), level_rule q l)) ls) = length ls * k) as ->
      by (rewrite seq_length; lia).
    induction ls as [|l ls IHl]; auto. cbn [map]. rewrite edges_cons, IHl.
    unfold level_rule. now rewrite map_length, seq_length.
  Qed.

  Context (Hk : 2 <= k) (W : well_formed k M).

  Lemma level_spells top l : forall q, l <= top -> q < states M ->
    spells (level_rules top) [level_node q l] (word_of_state k M q l).
  Proof.
    induction l as [|l IH]; intros q Hl Hq; [repeat constructor|].
    apply (spells_rule _ _ (level_rule q l)); [apply in_level_rules; now exists q, l|].
    rewrite word_of_state_S by easy. unfold level_rule.
    assert (Digits : forall d, In d (seq 0 k) -> d < k) by now intros d ?%in_seq.
    induction (seq 0 k); [constructor|]. apply (spells_app _ [_]); auto with datatypes.
    apply IH; [lia|]. apply W; auto with datatypes.
  Qed.

  Context (Injective : forall q l q' l', pair q l = pair q' l' -> q = q' /\ l = l').

  Lemma level_grammar top : grammar (level_rules top).
  Proof.
    split.
    - unfold level_rules. rewrite flat_map_concat_map, concat_map, map_map, <- flat_map_concat_map.
      apply NoDup_flat_map; [apply seq_NoDup| |].
      + intros q. rewrite map_map. apply FinFun.Injective_map_NoDup; [|apply seq_NoDup].
        intros l l' E%Injective. lia.
      + intros q q' p. rewrite !map_map, !in_map_iff. now intros (l & <- & _) (l' & E%Injective & _).
    - intros s p (r & (q & l & Hq & Hl & -> & ->)%in_level_rules & (d & E & Hd%in_seq)%in_map_iff).
      eapply spells_defined; [apply (level_spells top l (delta M q d)); [lia|now apply W]|now left].
    - intros p r (q & l & _ & _ & _ & ->)%in_level_rules. unfold level_rule. now rewrite map_length, seq_length.
    - assert (Down : forall s p, uses (level_rules top) s p -> exists q q' l, s = pair q (S l) /\ p = pair q' l).
      { intros s p (r & (q & l & _ & _ & -> & ->)%in_level_rules & (d & E & _)%in_map_iff).
        destruct l; inversion E. eauto. }
      apply wf_acyclic. intros s. constructor. intros p (_ & q & l & _ & ->)%Down. revert q.
      induction l as [|l IH]; intros q; constructor; intros p (? & q' & l' & [_ E]%Injective & ->)%Down; [easy|].
      now injection E as <-.
  Qed.
End Unrolling.
