(module
  (type (;0;) (func (param i64 i64)))
  (type (;1;) (func (param i64)))
  (type (;2;) (func (param i64) (result i64)))
  (type (;3;) (func (param i64 i64 i64 i64)))
  (type (;4;) (func))
  (type (;5;) (func (param i64 i64) (result i64)))
  (type (;6;) (func (result i32)))
  (import "vbc1" "memory" (memory (;0;) 1024))
  (import "vbc1" "dimension" (func (;0;) (type 0)))
  (import "vbc1" "sol.mat_check" (func (;1;) (type 1)))
  (import "vbc1" "sol.mat_identity" (func (;2;) (type 0)))
  (import "vbc1" "sol.read_text" (func (;3;) (type 2)))
  (import "vbc1" "sol.input_begin" (func (;4;) (type 3)))
  (import "vbc1" "sol.input_line" (func (;5;) (type 4)))
  (import "vbc1" "sol.input_number" (func (;6;) (type 2)))
  (import "vbc1" "sol.input_refused" (func (;7;) (type 2)))
  (import "vbc1" "sol.print_begin" (func (;8;) (type 4)))
  (import "vbc1" "sol.print_text" (func (;9;) (type 1)))
  (import "vbc1" "sol.print_number" (func (;10;) (type 1)))
  (import "vbc1" "sol.sqr" (func (;11;) (type 2)))
  (import "vbc1" "sol.print_line_end" (func (;12;) (type 4)))
  (import "vbc1" "sol.end" (func (;13;) (type 4)))
  (import "vbc1" "locate" (func (;14;) (type 5)))
  (export "run" (func $run))
  (func $run (;15;) (type 6) (result i32)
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
            br_table 1 (;@3;) 0 (;@4;) 0 (;@4;) 0 (;@4;) 1 (;@3;)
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
  (func $region0 (;16;) (type 2) (param i64) (result i64)
    (local i64 i64 i64)
    block ;; label = @1
      block ;; label = @2
        block ;; label = @3
          block ;; label = @4
            block ;; label = @5
              local.get 0
              i64.const 2
              i64.ge_s
              br_if 0 (;@5;)
              i32.const 0
              i64.const 2
              i64.store offset=128 align=1
              i32.const 0
              i64.const 2
              i64.store offset=136 align=1
              i64.const 5784
              i64.const 10
              call $Charge.marks.line.true
              i64.const 0
              i64.const 2
              call 0
              i32.const 0
              i32.load offset=32 align=1
              br_if 4 (;@1;)
              i64.const 2616
              i64.const 20
              call $Charge.marks.line.true
              i64.const 0
              call 1
              i32.const 0
              i32.load offset=32 align=1
              br_if 4 (;@1;)
              i64.const 0
              i64.const 0
              call 2
              i32.const 0
              i32.load offset=32 align=1
              br_if 4 (;@1;)
              i64.const 1026
              i64.const 30
              call $Charge.marks.line.true
              i64.const 624
              call 3
              local.set 2
              i32.const 0
              i32.load offset=32 align=1
              br_if 4 (;@1;)
              i64.const 352
              i64.const 10
              local.get 2
              i64.const 32
              i64.shr_u
              i64.const 10
              local.get 2
              i64.const 32
              i64.shr_u
              i64.lt_s
              select
              i64.const 32
              i64.shl
              local.get 2
              i64.const 4294967295
              i64.and
              i64.or
              call $AssignText
              i64.const 2224
              call $Charge.marks.line.false
              i64.const 0
              local.set 0
            end
            loop ;; label = @5
              block ;; label = @6
                local.get 0
                i64.const 3
                i64.ge_s
                br_if 0 (;@6;)
                i64.const 40
                call $Pause
                i64.const 0
                i64.ne
                if ;; label = @7
                  i64.const 2
                  return
                end
                i32.const 0
                i64.const 40
                i64.store32 offset=36 align=1
                i64.const 4294967632
                i64.const 0
                i64.const 0
                i64.const 0
                call 4
              end
              i32.const 0
              i64.const 40
              i64.store32 offset=36 align=1
              call 5
              i32.const 0
              i32.load offset=32 align=1
              if ;; label = @6
                i64.const 3
                return
              end
              i32.const 0
              i64.load offset=256 align=1
              call 6
              local.set 2
              i32.const 0
              local.get 2
              i64.store offset=256 align=1
              i64.const 1
              call 7
              local.set 2
              i64.const 0
              local.set 0
              local.get 2
              i64.const 0
              i64.ne
              br_if 0 (;@5;)
            end
            i64.const 73242
            i64.const 50
            call $Charge.marks.line.true
            call 8
            i32.const 0
            i64.load offset=352 align=1
            call 9
            i64.const 2
            i64.const 2
            call $Locate.array0.2
            local.set 2
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            local.get 2
            i32.wrap_i64
            i64.load align=1
            local.set 3
            local.get 3
            call 10
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i32.const 0
            i64.load offset=256 align=1
            call 11
            local.set 2
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            local.get 2
            call 10
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            call 12
            i64.const 616
            i64.const 60
            call $Charge.marks.line.true
            call 13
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
  (func $Charge.marks.line.true (;17;) (type 0) (param i64 i64)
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
  (func $AssignText (;18;) (type 0) (param i64 i64)
    (local i64 i64 i64)
    local.get 0
    i64.const 8
    i64.add
    local.set 2
    local.get 1
    i64.const 32
    i64.shr_u
    local.set 3
    local.get 0
    i32.wrap_i64
    local.get 3
    i64.const 32
    i64.shl
    local.get 2
    i64.or
    i64.store align=1
    local.get 1
    i64.const 4294967295
    i64.and
    local.get 2
    i64.ne
    if ;; label = @1
      i64.const 0
      local.set 4
      loop ;; label = @2
        local.get 2
        local.get 4
        i64.add
        i32.wrap_i64
        local.get 1
        local.get 4
        i64.add
        i32.wrap_i64
        i64.load align=1
        i64.store align=1
        local.get 4
        i64.const 8
        i64.add
        local.tee 4
        local.get 3
        i64.lt_s
        br_if 0 (;@2;)
      end
    end
  )
  (func $Charge.marks.line.false (;19;) (type 1) (param i64)
    i32.const 0
    i32.const 0
    i64.load offset=16 align=1
    local.get 0
    i64.add
    i64.store offset=16 align=1
  )
  (func $Pause (;20;) (type 2) (param i64) (result i64)
    i32.const 0
    i64.load offset=16 align=1
    i32.const 0
    i64.load offset=24 align=1
    i64.lt_s
    (@metadata.code.branch_hint "\01")
    if ;; label = @1
      i64.const 0
      return
    end
    i32.const 0
    local.get 0
    i64.store32 offset=36 align=1
    i32.const 0
    i64.const 4
    i64.store32 offset=32 align=1
    i64.const 1
    return
    unreachable
  )
  (func $Locate.array0.2 (;21;) (type 5) (param i64 i64) (result i64)
    local.get 0
    i64.const 576460752303423488
    i64.ge_s
    (@metadata.code.branch_hint "\00")
    if ;; label = @1
      local.get 0
      call $Round.TowardZero
      local.set 0
    end
    local.get 1
    i64.const 576460752303423488
    i64.ge_s
    (@metadata.code.branch_hint "\00")
    if ;; label = @1
      local.get 1
      call $Round.TowardZero
      local.set 1
    end
    block ;; label = @1
      i32.const 0
      i64.load32_u offset=268 align=1
      i64.const 2
      i64.ne
      (@metadata.code.branch_hint "\00")
      br_if 0 (;@1;)
      local.get 0
      i64.const 1
      i64.sub
      i32.const 0
      i64.load32_u offset=272 align=1
      i64.ge_u
      (@metadata.code.branch_hint "\00")
      br_if 0 (;@1;)
      local.get 1
      i64.const 1
      i64.sub
      i32.const 0
      i64.load32_u offset=276 align=1
      i64.ge_u
      (@metadata.code.branch_hint "\00")
      br_if 0 (;@1;)
      local.get 0
      i64.const 1
      i64.sub
      i32.const 0
      i64.load32_u offset=276 align=1
      i64.mul
      local.get 1
      i64.const 1
      i64.sub
      i64.add
      i64.const 8
      i64.mul
      i32.const 0
      i64.load32_u offset=264 align=1
      i64.add
      return
    end
    i32.const 0
    local.get 0
    i64.store offset=128 align=1
    i32.const 0
    local.get 1
    i64.store offset=136 align=1
    i64.const 0
    i64.const 2
    call 14
    return
    unreachable
  )
  (func $Round.TowardZero (;22;) (type 2) (param i64) (result i64)
    (local i64 i64 i64 i64 i64 i64 i64)
    local.get 0
    i64.const 576460752303423488
    i64.lt_s
    if ;; label = @1
      local.get 0
      return
    end
    local.get 0
    i64.const 1152921504606846976
    i64.sub
    local.set 4
    local.get 4
    i64.const 63
    i64.shr_s
    local.set 1
    local.get 4
    local.get 1
    i64.xor
    local.get 1
    i64.sub
    local.set 5
    local.get 5
    i64.const 281474976710655
    i64.and
    local.set 2
    local.get 5
    i64.const 48
    i64.shr_s
    local.set 3
    local.get 3
    i64.const 256
    i64.gt_s
    (@metadata.code.branch_hint "\00")
    if ;; label = @1
      local.get 0
      return
    end
    i64.const 256
    local.get 3
    i64.sub
    local.set 6
    local.get 6
    i64.const 15
    local.get 6
    i64.const 15
    i64.lt_s
    select
    local.set 6
    local.get 2
    local.get 6
    i32.wrap_i64
    i32.const 3
    i32.shl
    i64.load offset=888 align=1
    i64.mul
    local.get 2
    i64.const 15
    i64.shr_s
    local.get 6
    i32.wrap_i64
    i32.const 3
    i32.shl
    i64.load offset=1016 align=1
    i64.mul
    i64.const 17
    i64.shr_u
    i64.add
    local.set 7
    local.get 7
    i64.const 60000
    i64.add
    local.get 6
    i32.wrap_i64
    i32.const 3
    i32.shl
    i64.load offset=1144 align=1
    i64.shr_u
    local.get 1
    i64.xor
    local.get 1
    i64.sub
    return
    unreachable
  )
  (data (;0;) (i32.const 336) "?")
  (data (;1;) (i32.const 888) "\00\00\01\00\00\00\00\00\99\99\01\00\00\00\00\00\aeG\01\00\00\00\00\00$\06\01\00\00\00\00\00n\a3\01\00\00\00\00\00\8bO\01\00\00\00\00\00o\0c\01\00\00\00\00\00\7f\ad\01\00\00\00\00\00\98W\01\00\00\00\00\00\e0\12\01\00\00\00\00\00\cd\b7\01\00\00\00\00\00\d7_\01\00\00\00\00\00y\19\01\00\00\00\00\00\5c\c2\01\00\00\00\00\00Ih\01\00\00\00\00\00\00\00\00\00\00\00\00\00\00\00\00\00\00\00\00\00\99\99\99\99\00\00\00\00G\e1z\14\00\00\00\00\9f\1a/\dd\00\00\00\002\c4\b1.\00\00\00\00\8f6\8eX\00\00\00\00\d8^\0bz\00\00\00\00\f4\ca\ab)\00\00\00\00\c3\08#\ee\00\00\00\00im\82\be\00\00\00\00\db{\9d\fd\00\00\00\00I\96\17\fe\00\00\00\00\a1\de\12\98\00\00\00\00h\97\84&\00\00\00\00\b9\12j\b8\00\00\00\00\00\00\00\00\00\00\00\00\10\00\00\00\00\00\00\00\14\00\00\00\00\00\00\00\17\00\00\00\00\00\00\00\1a\00\00\00\00\00\00\00\1e\00\00\00\00\00\00\00!\00\00\00\00\00\00\00$\00\00\00\00\00\00\00(\00\00\00\00\00\00\00+\00\00\00\00\00\00\00.\00\00\00\00\00\00\002\00\00\00\00\00\00\005\00\00\00\00\00\00\008\00\00\00\00\00\00\00<\00\00\00\00\00\00\00?\00\00\00\00\00\00\00?\00\00\00\00\00\00\00")
  (@custom "vbc" (after data) "{\22abi\22:1,\22dialect\22:\22sol\22,\22text_limit\22:256,\22array_origin\22:1,\22heap\22:148352,\22variables\22:[{\22name\22:\22A$\22,\22address\22:352,\22text\22:true},{\22name\22:\22N\22,\22address\22:256}],\22arrays\22:[{\22name\22:\22A\22,\22descriptor\22:264,\22max_rank\22:16}],\22data\22:[[60,\22\5c\22ROOT\5c\22\22]],\22listing\22:[[10,\22DIM A(2,2)\22],[20,\22MAT A=IDN\22],[30,\22READ A$\22],[40,\22INPUT N\22],[50,\22PRINT A$;A(2,2);SQR(N)\22],[60,\22DATA \5c\22ROOT\5c\22\22]]}")
)
