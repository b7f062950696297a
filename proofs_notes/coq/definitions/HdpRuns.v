(** Definitions: runs of the translated HDP (section C.1). *)

From Stringpred Require Export Runs.
From Stringpred Require Py_dictionaries Py_hdp.

(** A base, an alphabet, and a word over it. *)
Definition hdp_input (k : nat) (alphabet x : word) : Prop :=
  2 <= k /\ is_alphabet alphabet /\ incl x alphabet.

(** With enough fuel, hdp(k, alphabet) returns a predictor of which [claim] holds. *)
Definition of_hdp (k : nat) (alphabet : word)
    (claim : nat -> Py_protocol.Predictor Py_dictionaries.State -> Prop) : Prop :=
  Python.eventually (fun fuel => exists P, Py_hdp.hdp fuel (Z.of_nat k) alphabet = Ok P /\ claim fuel P).

(** The same, of the state that the predictor is in after the history [x]. *)
Definition of_hdp_after (k : nat) (alphabet x : word)
    (claim : nat -> Py_protocol.Predictor Py_dictionaries.State -> Py_dictionaries.State -> Prop) : Prop :=
  of_hdp k alphabet (fun fuel P => exists s, Py_protocol.final_state fuel P x = Ok s /\ claim fuel P s).

(** The complete aligned blocks of level [j], each once, in order of first occurrence. *)
Definition distinct_blocks (k : nat) (x : word) (j : nat) : list word :=
  distinct word_eqb (map (block k x j) (seq 0 (length x / k ^ j))).
