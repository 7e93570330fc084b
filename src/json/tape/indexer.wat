;; The usual cases of the loop in indexer.ts, with strings and white space read 16 bytes at a time.
;; It stops before any token that is not plainly right, such as a comment, an escape in a key or an error, and leaves its
;; state for that loop to go on from. So the grammar's rare cases and all its errors are written once, there.
;;
;; Memory, as memory.ts lays it out: the state at 0, the stack at 64, what each escape stands for at 16128, the window at
;; 16384, and then the tokens and 64 KiB of scratch.
;; tape.ts describes a token. The zeros after the window's end stop every inner loop.
(module
  (import "host" "memory" (memory 1))
  (import "host" "escapeLength" (func $escapeLength (param $at i32) (result i32)))
  (import "host" "markDuplicates" (func $markDuplicates (param $object i32)))

  ;; $state is 0 for a value, 1 for a colon, 2 for a key and 3 for a comma. $slot is the address of the next token.
  (func (export "indexFast") (param $at i32) (param $token i32) (param $deepest i32) (param $tokens i32) (param $full i32)
    (local $slot i32) (local $depth i32) (local $inObject i32) (local $state i32)
    (local $size i32) (local $keys i32) (local $keyBits i32)
    (local $byte i32) (local $end i32) (local $head i32) (local $hash i32) (local $word i32) (local $next i32)
    (local $length i32) (local $block v128)
    ;; $next and $word hold whatever a few lines need.
    (local.set $slot (i32.add (local.get $tokens) (i32.shl (local.get $token) (i32.const 2))))

    (block $stop (loop $step
      ;; White space: one byte of it, which the constant has a bit for, and then a run of spaces.
      (if (i32.le_u (local.tee $byte (i32.load8_u offset=16384 (local.get $at))) (i32.const 0x20)) (then
        (loop $space
          (br_if $stop (i64.eqz
            (i64.and (i64.const 0x100002600) (i64.shl (i64.const 1) (i64.extend_i32_u (local.get $byte))))))
          (local.set $at (i32.add (i32.add (local.get $at) (i32.const 1)) (i32.ctz (i32.xor (i32.const -1)
            (i8x16.bitmask (i8x16.eq (v128.load offset=16385 (local.get $at)) (i8x16.splat (i32.const 0x20))))))))
          (br_if $space (i32.le_u (local.tee $byte (i32.load8_u offset=16384 (local.get $at))) (i32.const 0x20))))))

      ;; The end of a container.
      (if (i32.eq (i32.or (local.get $byte) (i32.const 0x20)) (i32.const 0x7d)) (then
        (br_if $stop (i32.eqz (local.get $depth)))
        (br_if $stop (i32.ne (local.get $inObject) (i32.eq (local.get $byte) (i32.const 0x7d))))
        (br_if $stop (i32.and (local.get $inObject) (i32.lt_u (local.get $state) (i32.const 2))))
        (local.set $depth (i32.sub (local.get $depth) (i32.const 3)))
        (local.set $next (i32.shl (local.get $depth) (i32.const 2)))
        (local.set $token (i32.load offset=64 (local.get $next)))
        (local.set $head (i32.add (local.get $tokens) (i32.shl (local.get $token) (i32.const 2))))
        (i32.store (local.get $head) (i32.or (i32.load (local.get $head)) (i32.shl (local.get $size) (i32.const 6))))
        (i32.store offset=8 (local.get $head) (i32.shr_u (i32.sub (local.get $slot) (local.get $tokens)) (i32.const 2)))
        (i32.store offset=12 (local.get $head) (local.tee $at (i32.add (local.get $at) (i32.const 1))))
        (if (i32.eq (local.get $keyBits) (i32.const -1)) (then
          (if (call $mayHaveDuplicates (i32.add (local.get $head) (i32.const 16)) (local.get $slot) (local.get $size)
                (local.get $tokens) (local.get $full))
            (then (call $markDuplicates (local.get $token))))))
        (local.set $size (i32.load offset=68 (local.get $next)))
        (local.set $keyBits (i32.load offset=72 (local.get $next)))
        (local.set $state (i32.const 3))
        (br_if $stop (i32.eqz (local.get $depth)))
        ;; The parent's kind is 6 for an array and 7 for an object.
        (local.set $inObject (i32.and (i32.const 1)
          (i32.load (i32.add (local.get $tokens) (i32.shl (i32.load offset=52 (local.get $next)) (i32.const 2))))))
        (br_if $step (i32.ne (i32.load8_u offset=16384 (local.get $at)) (i32.const 0x2c)))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (local.set $state (i32.shl (local.get $inObject) (i32.const 1)))
        (br $step)))

      ;; A comma or a colon.
      (if (i32.and (local.get $state) (i32.const 1)) (then
        (local.set $next (i32.eq (local.get $state) (i32.const 3)))
        (br_if $stop (i32.ne (local.get $byte) (select (i32.const 0x2c) (i32.const 0x3a) (local.get $next))))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (local.set $state (i32.shl (i32.and (local.get $next) (local.get $inObject)) (i32.const 1)))
        (br $step)))

      (br_if $stop (i32.ge_u (local.get $slot) (local.get $full)))
      (i32.store offset=4 (local.get $slot) (local.get $at))

      ;; Each kind of scalar leaves this block with its token written, and with $end after it.
      (block $scalar
        ;; A string, which may be a key.
        (if (i32.eq (local.get $byte) (i32.const 0x22)) (then
          (local.set $head (i32.const 5))
          (local.set $end (i32.sub (local.get $at) (i32.const 15)))
          (loop $text
            (local.set $block (v128.load offset=16384 (local.tee $end (i32.add (local.get $end) (i32.const 16)))))
            ;; With bit 1 flipped, a quote comes just after the control characters.
            (br_if $text (i32.eqz (local.tee $next (i8x16.bitmask (v128.or
              (i8x16.le_u (v128.xor (local.get $block) (i8x16.splat (i32.const 2))) (i8x16.splat (i32.const 0x20)))
              (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x5c))))))))
            (local.set $end (i32.add (local.get $end) (i32.ctz (local.get $next))))
            (if (i32.ne (local.tee $byte (i32.load8_u offset=16384 (local.get $end))) (i32.const 0x22)) (then
              (br_if $stop (i32.or (i32.ne (local.get $byte) (i32.const 0x5c)) (local.get $state)))
              (br_if $stop (i32.eqz (local.tee $next (call $escapeLength (local.get $end)))))
              (local.set $end (i32.add (local.get $end) (i32.sub (local.get $next) (i32.const 16))))
              (local.set $head (i32.const 13))
              (br $text))))
          (local.set $length (i32.sub (i32.sub (local.get $end) (local.get $at)) (i32.const 1)))
          (i32.store (local.get $slot) (i32.or (local.get $head) (i32.shl (local.get $length) (i32.const 6))))
          (i64.store offset=8 (local.get $slot) (i64.const 0))
          (local.set $end (i32.add (local.get $end) (i32.const 1)))
          (br_if $scalar (i32.eq (local.get $head) (i32.const 13)))

          ;; The hash of profile/text.ts.
          (local.set $hash (i32.const 0))
          (local.set $next (i32.add (local.get $at) (i32.and (local.get $length) (i32.const -4))))
          (local.set $word (local.get $at))
          (if (i32.gt_u (local.get $length) (i32.const 128)) (then
            (local.set $word (i32.add (local.get $at) (i32.and (local.get $length) (i32.const -16))))
            (local.set $hash (call $mixBlocks (local.get $at) (local.get $word)))))
          (if (i32.lt_u (local.get $word) (local.get $next)) (then (loop $mix
            (local.set $hash
              (i32.mul (i32.xor (local.get $hash) (i32.load offset=16385 (local.get $word))) (i32.const 0x9e3779b1)))
            (local.set $hash (i32.xor (local.get $hash) (i32.shr_u (local.get $hash) (i32.const 15))))
            (br_if $mix (i32.lt_u (local.tee $word (i32.add (local.get $word) (i32.const 4))) (local.get $next))))))
          (local.set $word (i32.and (i32.load offset=16385 (local.get $next))
            (i32.xor (i32.const -1) (i32.shl (i32.const -1) (i32.shl (local.get $length) (i32.const 3))))))
          (local.set $hash
            (i32.mul (i32.xor (i32.add (local.get $hash) (local.get $length)) (local.get $word)) (i32.const 0x9e3779b1)))
          (local.set $hash (i32.xor (local.get $hash) (i32.shr_u (local.get $hash) (i32.const 15))))
          (local.set $hash
            (i32.shr_u (i32.mul (i32.xor (local.get $hash) (i32.const 0x5bd1e995)) (i32.const 0x85ebca6b)) (i32.const 2)))
          (i32.store offset=8 (local.get $slot) (local.get $hash))
          (br_if $scalar (i32.eqz (local.get $state)))

          ;; A key. One anywhere near the longest allowed is not usual.
          (br_if $stop (i32.gt_u (local.get $length) (i32.const 4096)))
          (local.set $next (i32.shl (i32.const 1) (local.get $hash)))
          (local.set $keyBits (select (i32.const -1) (i32.or (local.get $keyBits) (local.get $next))
            (i32.and (local.get $keyBits) (local.get $next))))
          (local.set $slot (i32.add (local.get $slot) (i32.const 16)))
          (local.set $keys (i32.add (local.get $keys) (i32.const 1)))
          (local.set $at (local.get $end))
          (local.set $state (i32.const 1))
          (br_if $step (i32.ne (i32.load8_u offset=16384 (local.get $at)) (i32.const 0x3a)))
          (local.set $at (i32.add (local.get $at) (i32.const 1)))
          (local.set $state (i32.const 0))
          (br $step)))
        (br_if $stop (local.get $state))

        ;; The start of a container.
        (if (i32.eq (i32.or (local.get $byte) (i32.const 0x20)) (i32.const 0x7b)) (then
          (br_if $stop (i32.ge_s (local.get $depth) (local.get $deepest)))
          (local.set $next (i32.shl (local.get $depth) (i32.const 2)))
          (i32.store offset=64 (local.get $next) (i32.shr_u (i32.sub (local.get $slot) (local.get $tokens)) (i32.const 2)))
          (i32.store offset=68 (local.get $next) (i32.add (local.get $size) (i32.const 1)))
          (i32.store offset=72 (local.get $next) (local.get $keyBits))
          (local.set $depth (i32.add (local.get $depth) (i32.const 3)))
          (local.set $inObject (i32.eq (local.get $byte) (i32.const 0x7b)))
          (local.set $state (i32.shl (local.get $inObject) (i32.const 1)))
          (i32.store (local.get $slot) (i32.add (i32.const 6) (local.get $inObject)))
          (local.set $slot (i32.add (local.get $slot) (i32.const 16)))
          (local.set $at (i32.add (local.get $at) (i32.const 1)))
          (local.set $size (local.tee $keyBits (i32.const 0)))
          (br $step)))

        ;; A number.
        (if (i32.le_u (local.get $byte) (i32.const 0x39)) (then
          (local.set $next (i32.add (local.get $at) (i32.eq (local.get $byte) (i32.const 0x2d))))
          ;; $afterDigits is written out for up to 15 digits, since a call costs as much. Adding 0x50 puts digits lowest.
          (local.set $word (i8x16.bitmask (i8x16.gt_s
            (i8x16.add (v128.load offset=16384 (local.get $next)) (i8x16.splat (i32.const 0x50))) (i8x16.splat (i32.const -119)))))
          (local.set $end (i32.add (local.get $next) (i32.ctz (local.get $word))))
          (if (i32.eqz (local.get $word)) (then (local.set $end (call $afterDigits (local.get $next)))))
          (br_if $stop (i32.eq (local.get $next) (local.get $end)))
          (br_if $stop (i32.and (i32.eq (i32.load8_u offset=16384 (local.get $next)) (i32.const 0x30))
                                (i32.gt_u (i32.sub (local.get $end) (local.get $next)) (i32.const 1))))
          (local.set $head (i32.const 3))
          (i32.store offset=8 (local.get $slot) (local.get $end))
          (if (i32.eq (i32.load8_u offset=16384 (local.get $end)) (i32.const 0x2e)) (then
            (local.set $next (i32.add (local.get $end) (i32.const 1)))
            (local.set $word (i8x16.bitmask (i8x16.gt_s
              (i8x16.add (v128.load offset=16384 (local.get $next)) (i8x16.splat (i32.const 0x50))) (i8x16.splat (i32.const -119)))))
            (local.set $end (i32.add (local.get $next) (i32.ctz (local.get $word))))
            (if (i32.eqz (local.get $word)) (then (local.set $end (call $afterDigits (local.get $next)))))
            (br_if $stop (i32.eq (local.get $next) (local.get $end)))
            (local.set $head (i32.const 4))))
          (if (i32.eq (i32.or (i32.load8_u offset=16384 (local.get $end)) (i32.const 0x20)) (i32.const 0x65)) (then
            (i32.store offset=8 (local.get $slot) (i32.const 0))
            (local.set $byte (i32.load8_u offset=16385 (local.get $end)))
            (local.set $next (i32.add (i32.add (local.get $end) (i32.const 1))
              (i32.or (i32.eq (local.get $byte) (i32.const 0x2b)) (i32.eq (local.get $byte) (i32.const 0x2d)))))
            (br_if $stop (i32.eq (local.get $next) (local.tee $end (call $afterDigits (local.get $next)))))
            (local.set $head (i32.const 4))))
          (i32.store (local.get $slot)
            (i32.or (local.get $head) (i32.shl (i32.sub (local.get $end) (local.get $at)) (i32.const 6))))
          (br $scalar)))

        ;; null, true or false, whose tokens are their kind and their length times 64.
        (local.set $word (i32.load offset=16384 (local.get $at)))
        (local.set $end (i32.add (local.get $at) (i32.const 4)))
        (i32.store (local.get $slot) (i32.const 256))
        (br_if $scalar (i32.eq (local.get $word) (i32.const 0x6c6c756e)))
        (i32.store (local.get $slot) (i32.const 258))
        (br_if $scalar (i32.eq (local.get $word) (i32.const 0x65757274)))
        (br_if $stop (i32.ne (local.get $word) (i32.const 0x736c6166)))
        (br_if $stop (i32.ne (i32.load8_u offset=16384 (local.get $end)) (i32.const 0x65)))
        (i32.store (local.get $slot) (i32.const 321))
        (local.set $end (i32.add (local.get $at) (i32.const 5))))

      (local.set $at (local.get $end))
      (local.set $slot (i32.add (local.get $slot) (i32.const 16)))
      (local.set $size (i32.add (local.get $size) (i32.const 1)))
      (local.set $state (i32.const 3))
      (br_if $stop (i32.eqz (local.get $depth)))
      (br_if $step (i32.ne (i32.load8_u offset=16384 (local.get $at)) (i32.const 0x2c)))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (local.set $state (i32.shl (local.get $inObject) (i32.const 1)))
      (br $step)))

    (i32.store offset=0 (i32.const 0) (local.get $at))
    (i32.store offset=4 (i32.const 0) (i32.shr_u (i32.sub (local.get $slot) (local.get $tokens)) (i32.const 2)))
    (i32.store offset=8 (i32.const 0) (local.get $depth))
    (i32.store offset=12 (i32.const 0) (local.get $state))
    (i32.store offset=16 (i32.const 0) (local.get $size))
    (i32.store offset=20 (i32.const 0) (local.get $keys))
    (i32.store offset=24 (i32.const 0) (local.get $keyBits)))

  ;; mixBlocks of profile/text.ts, from after the quote at $at.
  (func $mixBlocks (param $at i32) (param $end i32) (result i32)
    (local $lanes v128)
    (loop $mix
      (local.set $lanes (i32x4.mul (i32x4.splat (i32.const 0x9e3779b1))
        (v128.xor (local.get $lanes) (v128.load offset=16385 (local.get $at)))))
      (local.set $lanes (v128.xor (local.get $lanes) (i32x4.shr_u (local.get $lanes) (i32.const 15))))
      (br_if $mix (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.set $lanes (i32x4.mul (local.get $lanes) (v128.const i32x4 1 0x01000193 0x85ebca6b 0x5bd1e995)))
    (i32.add (i32.add (i32x4.extract_lane 0 (local.get $lanes)) (i32x4.extract_lane 1 (local.get $lanes)))
             (i32.add (i32x4.extract_lane 2 (local.get $lanes)) (i32x4.extract_lane 3 (local.get $lanes)))))

  ;; Whether two keys of an object, from $key to $end, may have one hash. Their table is at $full, after the tokens.
  (func $mayHaveDuplicates (param $key i32) (param $end i32) (param $size i32) (param $tokens i32) (param $full i32) (result i32)
    (local $mask i32) (local $hash i32) (local $bucket i32) (local $other i32)
    (if (i32.ge_u (local.get $size) (i32.const 8192)) (then (return (i32.const 1))))
    (local.set $mask (i32.shr_u (i32.const -1) (i32.sub (i32.clz (local.get $size)) (i32.const 3))))
    (loop $clear
      (v128.store (i32.add (local.get $full) (local.get $bucket)) (v128.const i64x2 -1 -1))
      (br_if $clear (i32.lt_u (local.tee $bucket (i32.add (local.get $bucket) (i32.const 16))) (local.get $mask))))
    (loop $keys
      (local.set $bucket (i32.shl (local.tee $hash (i32.load offset=8 (local.get $key))) (i32.const 2)))
      (loop $probe
        (local.set $bucket (i32.and (i32.add (local.get $bucket) (i32.const 4)) (local.get $mask)))
        (local.set $other (i32.load (i32.add (local.get $full) (local.get $bucket))))
        (if (i32.eq (local.get $other) (local.get $hash)) (then (return (i32.const 1))))
        (br_if $probe (i32.ne (local.get $other) (i32.const -1))))
      (i32.store (i32.add (local.get $full) (local.get $bucket)) (local.get $hash))
      ;; The next key is after the value, whose kind is 6 or 7 if it is a container.
      (local.set $key (select
        (i32.add (local.get $tokens) (i32.shl (i32.load offset=24 (local.get $key)) (i32.const 2)))
        (i32.add (local.get $key) (i32.const 32))
        (i32.eq (i32.and (i32.load offset=16 (local.get $key)) (i32.const 6)) (i32.const 6))))
      (br_if $keys (i32.lt_u (local.get $key) (local.get $end))))
    (i32.const 0))

  ;; The usual case of readEscapes in escapes.ts: copies a string's inside to $into, and gives its length there.
  ;; It gives -1 at a \u.
  (func (export "unescape") (param $at i32) (param $end i32) (param $into i32) (result i32)
    (local $to i32) (local $run i32) (local $letter i32) (local $block v128)
    (local.set $to (local.get $into))
    (loop $copy
      (v128.store (local.get $to) (local.tee $block (v128.load offset=16384 (local.get $at))))
      (local.set $run (i32.ctz (i32.or (i32.const 0x10000)
        (i8x16.bitmask (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x5c)))))))
      (local.set $at (i32.add (local.get $at) (local.get $run)))
      (local.set $to (i32.add (local.get $to) (local.get $run)))
      (if (i32.lt_u (local.get $at) (local.get $end)) (then
        (br_if $copy (i32.eq (local.get $run) (i32.const 16)))
        (local.set $letter (i32.load8_u offset=16385 (local.get $at)))
        (if (i32.eq (local.get $letter) (i32.const 0x75)) (then (return (i32.const -1))))
        (i32.store8 (local.get $to) (i32.load8_u offset=16128 (local.get $letter)))
        (local.set $at (i32.add (local.get $at) (i32.const 2)))
        (local.set $to (i32.add (local.get $to) (i32.const 1)))
        (br $copy))))
    (i32.sub (i32.sub (local.get $to) (local.get $into)) (i32.sub (local.get $at) (local.get $end))))

  (func $afterDigits (param $at i32) (result i32)
    (local $run i32)
    (loop $digits
      (local.set $run (i32.ctz (i32.xor (i32.const -1) (i8x16.bitmask (i8x16.le_u
        (i8x16.sub (v128.load offset=16384 (local.get $at)) (i8x16.splat (i32.const 0x30)))
        (i8x16.splat (i32.const 9)))))))
      (local.set $at (i32.add (local.get $at) (local.get $run)))
      (br_if $digits (i32.eq (local.get $run) (i32.const 16))))
    (local.get $at)))
