(** Proofs: the number of queries of Algorithms 4 and 5. Each turn of a search halves its interval. *)

From Stringpred Require Export AppendixDQueries NaiveIndexCode.

(** * Counting changes no result *)

Lemma erase_bind {A B} m m' (k : A -> counted B) k' :
  fst m = m' -> (forall a, fst (k a) = k' a) -> fst (counted_bind m k) = bind m' k'.
Proof. intros <- K. unfold counted_bind. destruct (fst m); cbn; auto. Qed.

Lemma erase_while {T} fuel test test' body body' :
  (forall s : T, fst (test s) = test' s) -> (forall s, fst (body s) = body' s) ->
  forall s, fst (counted_while fuel test body s) = while_ fuel test' body' s.
Proof. intros Test Body. induction fuel; auto. intros s. apply erase_bind; auto. intros [|]; auto. now apply erase_bind. Qed.

Ltac erase :=
  cbv zeta;
  lazymatch goal with
  | |- forall _, _ => intro; erase
  | |- fst (counted_bind _ _) = _ => apply erase_bind; erase
  | |- fst (counted_while _ _ _ _) = _ => apply erase_while; erase
  | |- fst (match ?c with _ => _ end) = _ => destruct c; erase
  | |- _ => reflexivity
  end.

Lemma ipc_erased fuel index i a : fst (counted_ipc fuel index i a) = Py_index_search.ipc fuel index i a.
Proof. unfold counted_ipc, Py_index_search.ipc. erase. Qed.

Lemma ipm_erased fuel index i a : fst (counted_ipm fuel index i a) = Py_index_search.ipm fuel index i a.
Proof. unfold counted_ipm, Py_index_search.ipm. erase. Qed.

(** * The count *)

Definition spends {A} (m : counted A) (budget : nat) (Q : A -> Prop) : Prop :=
  snd m <= budget /\ forall v, fst m = Ok v -> Q v.

Lemma spends_ok {A} (v : A) budget (Q : A -> Prop) : Q v -> spends (no_query (Ok v)) budget Q.
Proof. split; [apply Nat.le_0_l|now intros w [= <-]]. Qed.

Lemma spends_bind {A B} part (P : A -> Prop) m (k : A -> counted B) budget Q :
  spends m part P -> part <= budget -> (forall v, P v -> spends (k v) (budget - part) Q) ->
  spends (counted_bind m k) budget Q.
Proof.
  intros [Cost Post] Le K. unfold counted_bind. destruct (fst m) as [v| | |]; try (split; [simpl; lia|easy]).
  destruct (K v (Post v eq_refl)). split; [simpl; lia|easy].
Qed.

Lemma spends_free {A B} (m : res A) (k : A -> counted B) budget Q :
  (forall v, m = Ok v -> spends (k v) budget Q) -> spends (counted_bind (no_query m) k) budget Q.
Proof. intros K. apply (spends_bind 0 (fun v => m = Ok v)); [now split|lia|now rewrite Nat.sub_0_r]. Qed.

Lemma spends_query {A B} (m : res A) (k : A -> counted B) budget Q :
  1 <= budget -> (forall v, m = Ok v -> spends (k v) (budget - 1) Q) -> spends (counted_bind (one_query m) k) budget Q.
Proof. apply (spends_bind 1 (fun v => m = Ok v)). now split. Qed.

(** A search among fewer than 2^k ranks takes at most k turns. [good] holds of what it notes. *)
Lemma spends_search {B} (good : B -> Prop) (n : Z) test body :
  (forall l r b, test (l, r, b) = no_query (Ok (l <=? r)%Z)) ->
  (forall l r b, let mid := ((l + r) / 2)%Z in (0 <= mid < n)%Z -> good b ->
     spends (body (l, r, b)) 2 (fun s => good (snd s) /\ (fst s = (mid + 1, r) \/ fst s = (l, mid - 1))%Z)) ->
  forall fuel k l r b, (0 <= l)%Z -> (r < n)%Z -> (r + 1 - l < Z.of_nat (2 ^ k))%Z -> good b ->
    spends (counted_while fuel test body (l, r, b)) (2 * k) (fun s => good (snd s)).
Proof.
  intros Test Body. induction fuel as [|fuel IH]; intros k l r b Low High Few Good; [split; [simpl; lia|easy]|].
  cbn [counted_while]. rewrite Test. apply spends_free. intros c [= <-].
  destruct (Z.leb_spec l r); [|now apply spends_ok]. destruct k as [|k]; [simpl in Few; lia|].
  rewrite Nat.pow_succ_r' in Few. specialize (Body l r b). cbv zeta in Body.
  pose proof (Z.div_mod (l + r) 2). pose proof (Z.mod_pos_bound (l + r) 2).
  eapply spends_bind; [apply Body; auto; lia|lia|]. replace (2 * S k - 2) with (2 * k) by lia.
  intros [[l' r'] b'] [Good' [[= -> ->]|[= -> ->]]]; apply IH; auto; lia.
Qed.

Ltac spend :=
  cbv zeta;
  lazymatch goal with
  | |- spends (counted_bind (no_query _) _) _ _ => apply spends_free; intros ? ?; spend
  | |- spends (counted_bind (one_query _) _) _ _ => apply spends_query; [lia|intros ? ?; spend]
  | |- spends (match ?c with _ => _ end) _ _ => destruct c; spend
  | |- spends (no_query (Ok _)) _ _ => apply spends_ok; cbn [fst snd]; auto
  | |- spends (no_query (Raise _)) _ _ => split; [apply Nat.le_0_l|easy]
  | |- _ => idtac
  end.

Section Count.
  Context {index x i} (Index : indexes index x) (Hi : i < length x) (fuel : nat) (a : symbol).
  Let turns := S (Nat.log2 (length x)).

  (** Of Py_index_search.pattern_range: ISA, three searches, and the two queries of line 27. *)
  Lemma pattern_range_spends :
    spends (counted_pattern_range fuel index (Z.of_nat i) a) (6 * turns + 3) (fun _ => True).
  Proof.
    assert (Few : length x < 2 ^ turns) by (apply Nat.log2_spec; lia). clearbody turns.
    pose proof (rank_lt x i Hi). unfold counted_pattern_range.
    rewrite (answers_n _ _ Index), (answers_isa _ _ Index) by easy. unfold len.
    apply spends_free; intros n [= <-]. apply spends_free; intros i' _. cbv zeta.
    apply spends_query; [lia|]. intros start [= <-]. set (n := Z.of_nat (length x)).
    eapply (spends_bind (2 * turns)); [apply (spends_search (fun limit => limit < n)%Z n); try easy; try lia|lia|].
    { intros l r b mid Mid Good. spend. split; [lia|auto]. }
    intros [[l r] limit] Limit. cbn [snd] in Limit. clear l r. spend.
    eapply (spends_bind (2 * turns));
      [apply (spends_search (fun first => forall r, first = Some r -> 0 <= r)%Z n); try easy; try lia|lia|].
    { intros l r b mid Mid Good. spend. split; [intros ? [= <-]; apply Mid|auto]. }
    intros [[l r] first] First. cbn [snd] in First. clear l r.
    apply (spends_bind 2 (fun _ => True)); [spend|lia|]. intros [|] _; [spend|].
    apply spends_free. intros l E. destruct first; [injection E as ->|easy]. specialize (First _ eq_refl).
    eapply (spends_bind (2 * turns)); [apply (spends_search (fun _ => True) n); try easy; try lia|lia|].
    { intros l' r b mid Mid Good. spend. }
    intros s _. spend.
  Qed.

  Lemma ipc_spends : spends (counted_ipc fuel index (Z.of_nat i) a) (6 * turns + 3) (fun _ => True).
  Proof. eapply spends_bind; [exact pattern_range_spends|lia|]. intros found _. spend. Qed.

  Lemma ipm_spends : spends (counted_ipm fuel index (Z.of_nat i) a) (6 * turns + 4) (fun _ => True).
  Proof. eapply spends_bind; [exact pattern_range_spends|lia|]. intros found _. spend. Qed.
End Count.

Theorem pattern_query_count_proof : pattern_query_count.
Proof.
  intros index x i a fuel Index Hi. cbv zeta.
  destruct (ipc_spends Index Hi fuel a) as [? _], (ipm_spends Index Hi fuel a) as [? _].
  split; [apply ipc_erased|]. split; [apply ipm_erased|]. lia.
Qed.

Theorem pattern_query_count_is_attained_proof : pattern_query_count_is_attained.
Proof.
  set (x := [1; 1; 1; 1; 1; 0; 1]). eexists _, x, 6, 1, 8.
  split; [apply (naive_indexes 8 x), le_n|]. split; [apply le_n|]. now vm_compute.
Qed.
