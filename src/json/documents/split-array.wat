;; Follows strings and brackets through an array, 64 bytes at a time, and checks nothing. In a mask, each bit is a byte.
(module
  (import "host" "memory" (memory 1))
  ;; The text starts inside the array.
  (global $depth (mut i32) (i32.const 1))
  ;; All ones or all zeros.
  (global $inString (mut i64) (i64.const 0))
  ;; 1 if the last block ended in a backslash that escapes the next byte.
  (global $escapesNext (mut i64) (i64.const 0))
  (global $comma (export "comma") (mut i32) (i32.const -1))

  ;; Goes on through the memory's first $length bytes, a multiple of 64. Gives where the array ends in them, or -1.
  ;; Leaves in $comma where the first comma between its items is, or -1.
  (func (export "follow") (param $length i32) (result i32)
    (local $at i32) (local $part i64) (local $block v128) (local $folded v128) (local $mark i32) (local $byte i32)
    (local $quotes i64) (local $backslashes i64) (local $marks i64) (local $bit i64) (local $level i32)
    (local $comma v128)
    (global.set $comma (i32.const -1))
    (local.set $level (global.get $depth))
    (local.set $comma (i8x16.splat (i32.const 0x2c)))
    (loop $blocks
      (local.set $quotes (local.tee $backslashes (local.tee $marks (local.tee $part (i64.const 0)))))
      (loop $parts
        (local.set $block (v128.load (local.get $at)))
        (local.set $quotes (i64.or (local.get $quotes) (i64.shl
          (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x22)))))
          (local.get $part))))
        (local.set $backslashes (i64.or (local.get $backslashes) (i64.shl
          (i64.extend_i32_u (i8x16.bitmask (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x5c)))))
          (local.get $part))))
        ;; With bit 5 set, a square bracket is a brace.
        (local.set $folded (v128.or (local.get $block) (i8x16.splat (i32.const 0x20))))
        (local.set $marks (i64.or (local.get $marks) (i64.shl
          (i64.extend_i32_u (i8x16.bitmask (v128.or (i8x16.eq (local.get $block) (local.get $comma)) (v128.or
            (i8x16.eq (local.get $folded) (i8x16.splat (i32.const 0x7b)))
            (i8x16.eq (local.get $folded) (i8x16.splat (i32.const 0x7d)))))))
          (local.get $part))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br_if $parts (i64.ne (local.tee $part (i64.add (local.get $part) (i64.const 16))) (i64.const 64))))

      ;; A quote or a backslash that is escaped does not count.
      (local.set $bit (global.get $escapesNext))
      (global.set $escapesNext (i64.const 0))
      (loop $escapes
        (local.set $quotes (i64.and (local.get $quotes) (i64.xor (local.get $bit) (i64.const -1))))
        (local.set $backslashes (i64.and (local.get $backslashes) (i64.xor (local.get $bit) (i64.const -1))))
        (if (i64.ne (local.get $backslashes) (i64.const 0)) (then
          (local.set $bit (i64.shl (i64.const 1) (i64.ctz (local.get $backslashes))))
          (local.set $backslashes (i64.xor (local.get $backslashes) (local.get $bit)))
          (global.set $escapesNext (i64.shr_u (local.get $bit) (i64.const 63)))
          (local.set $bit (i64.shl (local.get $bit) (i64.const 1)))
          (br $escapes))))

      ;; A byte is in a string if an odd number of quotes stand before it.
      (local.set $quotes (i64.xor (local.get $quotes) (i64.shl (local.get $quotes) (i64.const 1))))
      (local.set $quotes (i64.xor (local.get $quotes) (i64.shl (local.get $quotes) (i64.const 2))))
      (local.set $quotes (i64.xor (local.get $quotes) (i64.shl (local.get $quotes) (i64.const 4))))
      (local.set $quotes (i64.xor (local.get $quotes) (i64.shl (local.get $quotes) (i64.const 8))))
      (local.set $quotes (i64.xor (local.get $quotes) (i64.shl (local.get $quotes) (i64.const 16))))
      (local.set $quotes (i64.xor (local.get $quotes) (i64.shl (local.get $quotes) (i64.const 32))))
      (local.set $quotes (i64.xor (local.get $quotes) (global.get $inString)))
      (global.set $inString (i64.shr_s (local.get $quotes) (i64.const 63)))
      (local.set $marks (i64.and (local.get $marks) (i64.xor (local.get $quotes) (i64.const -1))))

      (block $followed (loop $each
        (br_if $followed (i64.eqz (local.get $marks)))
        (local.set $mark (i32.add (i32.sub (local.get $at) (i32.const 64)) (i32.wrap_i64 (i64.ctz (local.get $marks)))))
        (local.set $marks (i64.and (local.get $marks) (i64.sub (local.get $marks) (i64.const 1))))
        (if (i32.eq (local.tee $byte (i32.load8_u (local.get $mark))) (i32.const 0x2c)) (then
          (br_if $each (i32.or (i32.ne (local.get $level) (i32.const 1)) (i32.ge_s (global.get $comma) (i32.const 0))))
          (global.set $comma (local.get $mark))
          ;; No more commas are wanted, and a brace is a mark already.
          (local.set $comma (i8x16.splat (i32.const 0x7b)))
          (br $each)))
        ;; Only an opening bracket has bit 1.
        (br_if $each (local.tee $level
          (i32.add (local.get $level) (i32.sub (i32.and (local.get $byte) (i32.const 2)) (i32.const 1)))))
        (return (local.get $mark))))
      (br_if $blocks (i32.lt_u (local.get $at) (local.get $length))))
    (global.set $depth (local.get $level))
    (i32.const -1)))
