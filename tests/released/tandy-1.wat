(module
  (type (;0;) (func (param i64 i64 i64)))
  (type (;1;) (func (result i64)))
  (type (;2;) (func (param i64)))
  (type (;3;) (func (param i64) (result i64)))
  (type (;4;) (func (result i32)))
  (type (;5;) (func (param i64 i64)))
  (import "vbc1" "memory" (memory (;0;) 1024))
  (import "vbc1" "tandy.input_items" (func (;0;) (type 0)))
  (import "vbc1" "tandy.reply_number" (func (;1;) (type 1)))
  (import "vbc1" "tandy.begin_using" (func (;2;) (type 2)))
  (import "vbc1" "tandy.square_root" (func (;3;) (type 3)))
  (import "vbc1" "tandy.using_number" (func (;4;) (type 0)))
  (import "vbc1" "tandy.end_using" (func (;5;) (type 2)))
  (import "vbc1" "tandy.print_newline" (func (;6;) (type 2)))
  (import "vbc1" "tandy.load" (func (;7;) (type 0)))
  (export "run" (func $run))
  (func $run (;8;) (type 4) (result i32)
    (local i64 i64)
    i32.const 0
    i64.load32_u offset=48 align=1
    local.set 0
    i64.const 1
    local.get 0
    local.get 0
    i64.const 0
    i64.eq
    select
    local.set 0
    loop ;; label = @1
      i32.const 0
      i64.const 0
      i64.store32 offset=32 align=1
      block ;; label = @2
        block ;; label = @3
          block ;; label = @4
            local.get 0
            i32.wrap_i64
            br_table 1 (;@3;) 0 (;@4;) 0 (;@4;) 1 (;@3;)
          end
          local.get 0
          call $region0
          local.set 0
          br 1 (;@2;)
        end
        i32.const 0
        i64.const 1
        i64.store32 offset=32 align=1
      end
      i32.const 0
      i64.load32_u offset=32 align=1
      local.set 1
      local.get 1
      i64.const 0
      i64.eq
      (@metadata.code.branch_hint "\01")
      br_if 0 (;@1;)
    end
    i32.const 0
    i64.const -1
    local.get 0
    local.get 1
    i64.const 1
    i64.eq
    local.get 1
    i64.const 2
    i64.eq
    i32.or
    select
    i64.store32 offset=48 align=1
    local.get 1
    i32.wrap_i64
    return
    unreachable
  )
  (func $region0 (;9;) (type 3) (param i64) (result i64)
    (local i64 i64)
    block ;; label = @1
      block ;; label = @2
        block ;; label = @3
          block ;; label = @4
            block ;; label = @5
              local.get 0
              i64.const 2
              i64.ge_s
              br_if 0 (;@5;)
              i64.const 2100
              call $Charge.marks.line.false
            end
            i32.const 0
            i64.const 10
            i64.store32 offset=36 align=1
            i64.const 8589934856
            i64.const 0
            i64.const 4294967562
            call 0
            i32.const 0
            i32.load offset=32 align=1
            if ;; label = @5
              i64.const 2
              return
            end
            call 1
            local.set 2
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i32.const 0
            local.get 2
            i64.store offset=256 align=1
            i64.const 48700
            i64.const 20
            call $Charge.marks.line.true
            i64.const 21474836747
            call 2
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i32.const 0
            i64.load offset=256 align=1
            call 3
            local.set 2
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i64.const 0
            local.get 2
            i64.const 2
            call 4
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i64.const 0
            call 5
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i64.const 0
            call 6
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i64.const 1600
            i64.const 30
            call $Charge.marks.line.true
            i64.const 12884902160
            i64.const 1
            i64.const 0
            call 7
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i64.const 800
            call $Charge.marks.line.false
            i32.const 0
            i64.const 1
            i64.store32 offset=32 align=1
            br 3 (;@1;)
          end
          i32.const 0
          i64.const 4
          i64.store32 offset=32 align=1
        end
        local.get 0
        return
      end
      i32.const 0
      local.get 0
      i64.store32 offset=40 align=1
      i32.const 0
      i64.const 2
      i64.store32 offset=32 align=1
    end
    i64.const -1
    return
    unreachable
  )
  (func $Charge.marks.line.false (;10;) (type 2) (param i64)
    i32.const 0
    i32.const 0
    i64.load offset=16 align=1
    local.get 0
    i64.add
    i64.store offset=16 align=1
  )
  (func $Charge.marks.line.true (;11;) (type 5) (param i64 i64)
    i32.const 0
    i32.const 0
    i64.load offset=16 align=1
    local.get 0
    i64.add
    i64.store offset=16 align=1
    i32.const 0
    local.get 1
    i64.store32 offset=36 align=1
  )
  (data (;0;) (i32.const 264) "? ##.###TWO")
  (@custom "vbc" (after data) "{\22abi\22:1,\22dialect\22:\22tandy\22,\22text_limit\22:255,\22array_origin\22:0,\22heap\22:147752,\22variables\22:[{\22name\22:\22N#\22,\22address\22:256}],\22arrays\22:[],\22data\22:[],\22listing\22:[[10,\22INPUT N\22],[20,\22PRINT USING \5c\22#.###\5c\22;SQR(N)\22],[30,\22RUN \5c\22TWO\5c\22\22]]}")
  (@custom "vbc.bundle" (after data) "\01\01\0f10 PRINT \22TWO\22\0a\00\f5\04\00asm\01\00\00\00\01\13\04`\02~~\00`\01~\00`\00\01\7f`\01~\01~\02D\03\04vbc1\06memory\02\00\80\08\04vbc1\10tandy.print_text\00\00\04vbc1\13tandy.print_newline\00\01\03\05\04\02\03\00\01\07\07\01\03run\00\02\00 \19metadata.code.branch_hint\01\02\01K\01\01\0a\f0\01\04i\01\02~A\005\000!\00B\01 \00 \00B\00Q\1b!\00\03@A\00B\00>\00 \02@\02@\02@ \00\a7\0e\02\01\00\01\0b \00\10\03!\00\0c\01\0bA\00B\01>\00 \0bA\005\00 !\01 \01B\00Q\0d\00\0bA\00B\7f \00 \01B\01Q \01B\02Qr\1b>\000 \01\a7\0f\00\0b]\01\01~\02@\02@\02@\02@B\c0\0cB\0a\10\04B\00B\80\82\80\800\10\00A\00(\00 \0d\03B\00\10\01A\00(\00 \0d\03B\a0\06\10\05A\00B\01>\00 \0c\03\0bA\00B\04>\00 \0b \00\0f\0bA\00 \00>\00(A\00B\02>\00 \0bB\7f\0f\00\0b\16\00A\00A\00)\00\10 \00|7\00\10A\00 \01>\00$\0b\0f\00A\00A\00)\00\10 \00|7\00\10\0b\0b\0a\01\00A\80\02\0b\03TWO\00G\04name\01@\04\02\03run\03\07region0\04\16Charge.marks.line.true\05\17Charge.marks.line.false\00\95\01\03vbc{\22abi\22:1,\22dialect\22:\22tandy\22,\22text_limit\22:255,\22array_origin\22:0,\22heap\22:147736,\22variables\22:[],\22arrays\22:[],\22data\22:[],\22listing\22:[[10,\22PRINT \5c\22TWO\5c\22\22]]}\01\07TWO.BAS\0f10 PRINT \22TWO\22\0a\00")
)
