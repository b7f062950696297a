(** Proofs: bits.py writes the two codes, and reads them back. *)

From Stringpred Require Export ArithmeticCode BitCodes.
From Stringpred Require Py_bits.

Lemma concat_singletons {A B} (f : A -> B) l : concat (map (fun a => [f a]) l) = map f l.
Proof. induction l; simpl; congruence. Qed.

Lemma bounded_ok fuel v bound : v < bound < fuel ->
  Py_bits.bounded fuel (Z.of_nat v) (Z.of_nat bound) = Ok (bounded_code v bound).
Proof.
  intros H. unfold Py_bits.bounded. rewrite !exact_ok. cbn [bind].
  rewrite (proj2 (Z.leb_le _ _)), (proj2 (Z.ltb_lt _ _)), ceil_log_2_ok by lia. cbn [bind negb andb].
  rewrite range_nat, <- map_rev, mapM_map, (mapM_ok (fun i => [bit_char (v / 2 ^ i mod 2 =? 1)])).
  - cbn [bind]. now rewrite concat_singletons, <- fixed_code_shifts.
  - intros i _. unfold rshift. rewrite ltb_zero. cbn [bind].
    replace (Z.land _ 1) with (Z.of_nat (v / 2 ^ i mod 2)).
    + pose proof (Nat.mod_upper_bound (v / 2 ^ i) 2). destruct (_ mod 2) as [|[|]]; auto. lia.
    + rewrite Nat2Z.inj_mod, Nat2Z.inj_div, Nat2Z.inj_pow, Z.shiftr_div_pow2 by lia.
      symmetry. now apply (Z.land_ones _ 1).
Qed.

Lemma gamma_ok fuel v : 0 < v -> S v < fuel -> Py_bits.gamma fuel (Z.of_nat v) = Ok (gamma_code v).
Proof.
  intros Pos F. unfold Py_bits.gamma, gamma_code, times. rewrite floor_log_2_ok by auto. cbn [bind].
  rewrite binary_fixed_code, Nat2Z.id by auto. do 2 f_equal. induction (Nat.log2 v) as [|n IH]; auto.
  simpl in *. congruence.
Qed.

(** A reader that has read [done], and stands before [rest]. *)
Definition reader_at (done rest : str) := Py_bits.BitReader'mk (done ++ rest) (len done).

(** Before [code], the method returns [v] and moves past it. *)
Definition reads {A} (method : Py_bits.BitReader -> res (A * Py_bits.BitReader)) code (v : A) : Prop :=
  forall done rest, method (reader_at done (code ++ rest)) = Ok (v, reader_at (done ++ code) rest).

Lemma distinct_incl {A} eqb (l : list A) : incl (distinct eqb l) l.
Proof. induction l; intros b; [easy|]. intros [|[H _]%filter_In]; simpl; auto. Qed.

Lemma BitReader_new_ok fuel bits : is_bits bits -> Py_bits.BitReader'new fuel bits = Ok (reader_at [] bits).
Proof.
  intros H. unfold Py_bits.BitReader'new. rewrite (proj2 (forallb_forall _ _)); auto.
  now intros s (c & <- & [[|] ->]%H)%distinct_incl%in_map_iff.
Qed.

Lemma BitReader_at_end_ok fuel done rest :
  Py_bits.BitReader'at_end fuel (reader_at done rest) = Ok (is_empty rest, reader_at done rest).
Proof.
  unfold Py_bits.BitReader'at_end. do 2 f_equal. cbn. rewrite len_app.
  destruct rest; [apply Z.eqb_eq|apply Z.eqb_neq]; unfold len; cbn [length]; lia.
Qed.

Lemma BitReader_require_end_ok fuel done :
  Py_bits.BitReader'require_end fuel (reader_at done []) = Ok (tt, reader_at done []).
Proof. unfold Py_bits.BitReader'require_end. now rewrite BitReader_at_end_ok. Qed.

Lemma BitReader_read_ok fuel width v :
  reads (fun r => Py_bits.BitReader'_read fuel r (Z.of_nat width)) (fixed_code width v)
    (Z.of_nat (v mod 2 ^ width)).
Proof.
  intros done rest. unfold Py_bits.BitReader'_read, reader_at, len.
  cbn [Py_bits.BitReader'_bits Py_bits.BitReader'_position].
  rewrite <- Nat2Z.inj_add, slice_between_nat, !app_length, length_fixed_code, (proj2 (Z.ltb_ge _ _)) by lia.
  replace (_ - length done) with (length (fixed_code width v) + 0) by (rewrite length_fixed_code; lia).
  rewrite skipn_app, skipn_all, Nat.sub_diag. cbn [app skipn]. rewrite firstn_app_2, app_nil_r.
  change "0"%char with (bit_char false). now rewrite int_of_fixed_code, app_assoc.
Qed.

Lemma BitReader_bounded_ok fuel v bound : v < bound < fuel ->
  reads (fun r => Py_bits.BitReader'bounded fuel r (Z.of_nat bound)) (bounded_code v bound) (Z.of_nat v).
Proof.
  intros H done rest. unfold Py_bits.BitReader'bounded, bounded_code. rewrite ceil_log_2_ok by lia.
  cbn [bind]. pose proof (proj1 (ceil_log_le (le_n 2) bound _) (le_n _)).
  rewrite BitReader_read_ok, Nat.mod_small by lia. cbn [bind]. now rewrite (proj2 (Z.leb_gt _ _)) by lia.
Qed.

Lemma BitReader_gamma_ok fuel v : 0 < v < fuel ->
  reads (Py_bits.BitReader'gamma fuel) (gamma_code v) (Z.of_nat v).
Proof.
  intros H done rest. unfold Py_bits.BitReader'gamma, gamma_code. cbv zeta.
  set (n := Nat.log2 v). set (zeros := repeat (bit_char false)).
  assert (Bit : forall b, reads (fun r => Py_bits.BitReader'_read fuel r 1) [bit_char b] (Z.b2z b)).
  { intros [|]; [exact (BitReader_read_ok fuel 1 1)|exact (BitReader_read_ok fuel 1 0)]. }
  pose (s t := (reader_at (done ++ zeros t) (zeros (n - t) ++ [bit_char true] ++ fixed_code n v ++ rest), Z.of_nat t)).
  replace (reader_at done _, 0%Z) with (s 0)
    by (unfold s; now rewrite Nat.sub_0_r, app_nil_r, <- !app_assoc).
  erewrite (loop_seq s n); unfold s.
  4: { rewrite Nat.sub_diag. change (zeros 0 ++ ?l) with l. now rewrite Bit. }
  - unfold lshift. cbv beta iota. rewrite ltb_zero. cbn [bind]. rewrite BitReader_read_ok. cbn [bind].
    rewrite <- !app_assoc. do 2 f_equal. rewrite Z.shiftl_1_l. rewrite <- (leading_one v) at 2 by lia.
    now rewrite Nat2Z.inj_add, Nat2Z.inj_pow.
  - pose proof (Nat.log2_le_lin v). lia.
  - intros t Ht. replace (n - t) with (S (n - S t)) by lia.
    change (zeros (S ?m) ++ ?l) with ([bit_char false] ++ zeros m ++ l) at 1. rewrite Bit.
    cbn [bind Z.b2z Z.eqb]. unfold zeros. now rewrite succ_nat, <- app_assoc, <- repeat_cons.
Qed.

(** A comprehension that reads one item after another. *)
Lemma mapS_reads {A B} method (code : A -> str) (value : A -> B) items (l : list Z) :
  length l = length items -> (forall a, In a items -> reads method (code a) (value a)) ->
  reads (mapS (fun _ => method) l) (flat_map code items) (map value items).
Proof.
  revert l. induction items as [|a items IH]; intros [|i l] Len H done rest; try easy; cbn [mapS flat_map].
  - now rewrite app_nil_r.
  - rewrite <- app_assoc, H by apply in_eq. cbn [bind]. rewrite IH, app_assoc; auto with datatypes.
Qed.
