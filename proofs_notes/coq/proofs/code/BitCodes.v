(** Proofs: the fixed-width code and Elias's gamma code, as functions. *)

From Stringpred Require Export NatCodeFacts.

Definition is_bits (s : str) : Prop := forall c, In c s -> exists b, c = bit_char b.

(** The last [width] binary digits of [v]. *)
Fixpoint fixed_code (width v : nat) : str :=
  match width with
  | 0 => []
  | S width => fixed_code width (v / 2) ++ [bit_char (v mod 2 =? 1)]
  end.

Definition bounded_code (v bound : nat) : str := fixed_code (ceil_log 2 bound) v.

Definition gamma_code (v : nat) : str :=
  repeat (bit_char false) (Nat.log2 v) ++ bit_char true :: fixed_code (Nat.log2 v) v.

Lemma length_fixed_code width : forall v, length (fixed_code width v) = width.
Proof. induction width; intros; auto. cbn [fixed_code]. rewrite app_length, IHwidth. simpl. lia. Qed.

Lemma length_bounded_code v bound : length (bounded_code v bound) = ceil_log 2 bound.
Proof. apply length_fixed_code. Qed.

Lemma length_gamma_code v : length (gamma_code v) = 2 * Nat.log2 v + 1.
Proof. unfold gamma_code. rewrite app_length, repeat_length. simpl. rewrite length_fixed_code. lia. Qed.

Lemma is_bits_app u v : is_bits u -> is_bits v -> is_bits (u ++ v).
Proof. intros U V c [H|H]%in_app_iff; auto. Qed.

Lemma is_bits_flat_map {A} (f : A -> str) l : (forall a, is_bits (f a)) -> is_bits (flat_map f l).
Proof. intros H c (a & _ & Hc)%in_flat_map. now apply (H a). Qed.

Lemma is_bits_fixed_code width : forall v, is_bits (fixed_code width v).
Proof. induction width; intros v; [easy|]. apply is_bits_app; auto. intros c [<-|[]]. eauto. Qed.

Lemma is_bits_bounded_code v bound : is_bits (bounded_code v bound).
Proof. apply is_bits_fixed_code. Qed.

Lemma is_bits_gamma_code v : is_bits (gamma_code v).
Proof.
  apply is_bits_app; [intros c ->%repeat_spec; eauto|]. intros c [<-|H%is_bits_fixed_code]; eauto.
Qed.

Lemma fixed_code_shifts width : forall v,
  fixed_code width v = map (fun i => bit_char (v / 2 ^ i mod 2 =? 1)) (rev (seq 0 width)).
Proof.
  induction width; intros v; auto. cbn [fixed_code seq rev].
  rewrite IHwidth, <- seq_shift, <- map_rev, map_app, map_map. cbn [map]. rewrite Nat.div_1_r. f_equal.
  apply map_ext. intros i. pose proof (pow_pos (le_n 2) i). now rewrite Nat.div_div by lia.
Qed.

Lemma int_of_fixed_code width : forall v,
  int_of_bits (bit_char false :: fixed_code width v) = Ok (Z.of_nat (v mod 2 ^ width)).
Proof.
  induction width as [|w IH]; intros v; [now rewrite Nat.mod_1_r|].
  specialize (IH (v / 2)). unfold int_of_bits in *. cbn [is_empty fixed_code] in *.
  rewrite app_comm_cons, for_app, IH, Nat.pow_succ_r'. pose proof (pow_pos (le_n 2) w).
  rewrite (Nat.mod_mul_r v 2) by lia. pose proof (Nat.mod_upper_bound v 2).
  destruct (Nat.eqb_spec (v mod 2) 1); cbn [bind for_ bit_char Ascii.eqb Bool.eqb]; f_equal; lia.
Qed.

Lemma binary_fixed_code v : 0 < v -> binary (Z.of_nat v) = bit_char true :: fixed_code (Nat.log2 v) v.
Proof.
  intros Pos. replace v with (Pos.to_nat (Pos.of_nat v)) by lia. rewrite positive_nat_Z.
  cbn [binary]. induction (Pos.of_nat v) as [p IH|p IH|]; auto; cbn [binary_digits]; rewrite IH.
  - replace (Pos.to_nat p~1) with (2 * Pos.to_nat p + 1) by lia.
    rewrite Nat.log2_succ_double by lia. cbn [fixed_code].
    now rewrite <- (Nat.div_unique _ 2 (Pos.to_nat p) 1), <- (Nat.mod_unique _ 2 (Pos.to_nat p) 1) by lia.
  - replace (Pos.to_nat p~0) with (2 * Pos.to_nat p) by lia.
    rewrite Nat.log2_double by lia. cbn [fixed_code].
    now rewrite <- (Nat.div_unique _ 2 (Pos.to_nat p) 0), <- (Nat.mod_unique _ 2 (Pos.to_nat p) 0) by lia.
Qed.

Lemma leading_one v : 0 < v -> 2 ^ Nat.log2 v + v mod 2 ^ Nat.log2 v = v.
Proof.
  intros [Low High]%Nat.log2_spec. rewrite Nat.pow_succ_r' in High.
  rewrite <- (Nat.mod_unique v _ 1 (v - 2 ^ Nat.log2 v)); lia.
Qed.
