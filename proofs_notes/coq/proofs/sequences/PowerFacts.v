(** Proofs: the powers of a word. *)

From Stringpred Require Export Sequences WordFacts.

Lemma word_power_length w r : length (word_power w r) = r * length w.
Proof. unfold word_power. induction r; simpl; auto. rewrite app_length. lia. Qed.

Lemma word_power_symbol w r : forall t, t < r * length w -> (word_power w r).[t] = w.[t mod length w].
Proof.
  unfold word_power. induction r as [|r IH]; intros t Ht; [lia|]. cbn [repeat concat].
  destruct (lt_dec t (length w)); [now rewrite app_nth1, Nat.mod_small|].
  rewrite app_nth2, IH, <- (Nat.mod_add _ 1) by lia. do 2 f_equal. lia.
Qed.

Lemma word_power_le X i j : i <= j -> prefix (word_power X i) (word_power X j).
Proof.
  intros. exists (word_power X (j - i)). unfold word_power. rewrite <- concat_app, <- repeat_app.
  do 2 f_equal. lia.
Qed.
