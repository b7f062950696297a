(** Proofs: Propositions 4.1 to 4.3, of the reference. *)

From Stringpred Require Py_slp_grammar.
From Stringpred Require Export AppendixFCode BinariseCode DfaCode.

Lemma object_for_intro fuel P x :
  slp_for (program_of P) x -> 2 * size_of P + 2 * length x < fuel -> object_for fuel P x.
Proof.
  intros H Fuel. split; auto. split; [apply size_ok|].
  split; [apply value_length_ok; auto; lia|intros; now apply value_ok].
Qed.

Theorem slp_is_a_graph_code_proof : slp_is_a_graph_code.
Proof.
  intros R q_0 N P. set (n := S (length R + edges R)).
  destruct (SLP_new_validates n R q_0 N (le_n _)) as [[H _]|[H _]].
  - left. destruct (slp_value _ H) as [x Hx]. exists x, (S (2 * edges R + 2 * length x)). intros fuel Fuel.
    split; [apply SLP_new_ok; auto; lia|now apply object_for_intro].
  - right. split; auto. exists n. intros fuel Fuel. now destruct (SLP_new_validates fuel R q_0 N Fuel) as [[]|[]].
Qed.

Theorem binarisation_bound_code_proof : binarisation_bound_code.
Proof.
  intros P x H. exists (S (4 * size_of P + 2 * length x)). intros fuel Fuel.
  destruct (binarise_ok fuel P x H) as (B & ? & ? & ? & ? & ?); [lia|]. exists B. split; auto.
  split; [apply object_for_intro; auto; lia|]. repeat split; auto using is_binary_ok. lia.
Qed.

Theorem truncation_bound_code_proof : truncation_bound_code.
Proof.
  intros P x y H [w ->]. exists (2 + 4 * size_of P + 2 * length x). intros fuel Fuel.
  destruct (truncate_ok fuel P _ (length x) H) as (T & ? & Value & ?); rewrite ?app_length; try lia.
  rewrite firstn_app, Nat.sub_diag, firstn_all, app_nil_r in Value.
  exists T. split; auto. split; auto. apply object_for_intro; auto. lia.
Qed.

Theorem dfa_objects_are_automata_proof : dfa_objects_are_automata.
Proof. exact DFA_new_validates. Qed.

Theorem unrolled_size_code_proof : unrolled_size_code.
Proof.
  intros limits k M q l Hk W Hq Hl.
  exists (2 + 2 * (states M * l * k) + 2 * length (word_of_state k M q l)). intros fuel Fuel.
  destruct (level_slp_ok k M Hk W fuel q l Hq Hl) as (P & ? & ? & ?); [lia|].
  exists P. split; auto. split; auto. apply object_for_intro; auto. lia.
Qed.

Theorem dfa_to_slp_bound_code_proof : dfa_to_slp_bound_code.
Proof.
  intros limits k M m x L Hk G Hm HL.
  exists (2 + 4 * (states M * ceil_log k (length x) * k) + 2 * length x). intros fuel Fuel.
  destruct (dfa_to_slp_ok k M Hk (proj1 G) fuel m x L G Hm HL) as (P & Made & ? & ?); [lia|].
  exists P. split; auto. split; [intros ->; exact Made|]. split; auto. apply object_for_intro; auto. lia.
Qed.

Theorem program_limits_proof : program_limits.
Proof. split; now vm_compute. Qed.

Theorem every_word_has_an_object_proof : every_word_has_an_object.
Proof.
  intros x. assert (H : forall R : Rules, spells R (map Letter x) x) by (induction x; now constructor).
  set (q := Py_slp_grammar.Nonterminal'mk (HInt 0)).
  assert (exists (R : Rules) r, grammar R /\ length r <= 1 /\ spells R r x) as (R & r & G & Short & Value).
  { destruct (le_lt_dec (length x) 1).
    - exists [], (map Letter x). rewrite map_length. auto using grammar_nil.
    - exists [(q, map Letter x)], [Name q]. split; [|eauto using spells_rule, in_eq].
      apply grammar_cons; rewrite ?map_length; eauto using grammar_nil, spells_defined. }
  destruct (prune name_dec R r x G Short Value) as ([T q_0] & ? & _). now exists (Py_slp_grammar.SLP'mk T q_0).
Qed.
