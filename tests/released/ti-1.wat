(module
  (type (;0;) (func (param i64 i64)))
  (type (;1;) (func (param i64) (result i64)))
  (type (;2;) (func))
  (type (;3;) (func (param i64)))
  (type (;4;) (func (result i32)))
  (import "vbc1" "memory" (memory (;0;) 1024))
  (import "vbc1" "dimension" (func (;0;) (type 0)))
  (import "vbc1" "ti.read_text" (func (;1;) (type 1)))
  (import "vbc1" "ti.question_mark" (func (;2;) (type 2)))
  (import "vbc1" "ti.read_reply" (func (;3;) (type 3)))
  (import "vbc1" "ti.input_number" (func (;4;) (type 1)))
  (import "vbc1" "ti.print_text" (func (;5;) (type 0)))
  (import "vbc1" "ti.print_number" (func (;6;) (type 0)))
  (import "vbc1" "ti.square_root" (func (;7;) (type 1)))
  (import "vbc1" "ti.end_print" (func (;8;) (type 3)))
  (export "run" (func $run))
  (func $run (;9;) (type 4) (result i32)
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
            br_table 1 (;@3;) 0 (;@4;) 0 (;@4;) 0 (;@4;) 0 (;@4;) 1 (;@3;)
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
  (func $region0 (;10;) (type 1) (param i64) (result i64)
    (local i64 i64 i64)
    block ;; label = @1
      block ;; label = @2
        block ;; label = @3
          block ;; label = @4
            block ;; label = @5
              block ;; label = @6
                block ;; label = @7
                  local.get 0
                  i64.const 4
                  i64.ge_s
                  br_if 2 (;@5;)
                  local.get 0
                  i64.const 3
                  i64.ge_s
                  br_if 1 (;@6;)
                  local.get 0
                  i64.const 2
                  i64.ge_s
                  br_if 0 (;@7;)
                  i32.const 0
                  i64.const 2
                  i64.store offset=128 align=1
                  i64.const 405600
                  i64.const 10
                  call $Charge.marks.line.true
                  i64.const 0
                  i64.const 1
                  call 0
                  i32.const 0
                  i32.load offset=32 align=1
                  br_if 6 (;@1;)
                  i64.const 1
                  i64.const 272
                  i64.mul
                  local.set 2
                  i64.const 33720
                  i64.const 20
                  call $Charge.marks.line.true
                  i64.const 296
                  call 1
                  local.set 3
                  i32.const 0
                  i32.load offset=32 align=1
                  br_if 6 (;@1;)
                  local.get 2
                  i64.const 148024
                  i64.add
                  local.get 3
                  call $AssignText
                  i64.const 111340
                  i64.const 30
                  call $Charge.marks.line.true
                  call 2
                end
                i64.const 30
                call $Pause
                i64.const 0
                i64.ne
                if ;; label = @7
                  i64.const 2
                  return
                end
              end
              i32.const 0
              i64.const 30
              i64.store32 offset=36 align=1
              i64.const 4294967576
              call 3
              i32.const 0
              i32.load offset=32 align=1
              if ;; label = @6
                i64.const 3
                return
              end
              i64.const 0
              call 4
              local.set 2
              i32.const 0
              i32.load offset=32 align=1
              br_if 4 (;@1;)
              i32.const 0
              local.get 2
              i64.store offset=256 align=1
              i64.const 1
              i64.const 272
              i64.mul
              local.set 2
              local.get 2
              i32.wrap_i64
              i64.load offset=148024 align=1
              local.set 3
              i64.const 147030
              i64.const 40
              call $Charge.marks.line.true
              i64.const 0
              local.get 3
              call 5
              i32.const 0
              i32.load offset=32 align=1
              br_if 4 (;@1;)
            end
            i64.const 40
            call $Pause
            i64.const 0
            i64.ne
            if ;; label = @5
              i64.const 4
              return
            end
            i32.const 0
            i64.const 40
            i64.store32 offset=36 align=1
            i64.const 0
            i32.const 0
            i64.load offset=256 align=1
            call 6
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i32.const 0
            i64.load offset=256 align=1
            call 7
            local.set 2
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i64.const 0
            local.get 2
            call 6
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i64.const 0
            call 8
            i32.const 0
            i32.load offset=32 align=1
            br_if 3 (;@1;)
            i64.const 390
            i64.const 50
            call $Charge.marks.line.true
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
  (func $Charge.marks.line.true (;11;) (type 0) (param i64 i64)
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
  (func $AssignText (;12;) (type 0) (param i64 i64)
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
  (func $Pause (;13;) (type 1) (param i64) (result i64)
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
  (data (;0;) (i32.const 280) "N")
  (@custom "vbc" (after data) "{\22abi\22:1,\22dialect\22:\22ti\22,\22text_limit\22:255,\22array_origin\22:0,\22heap\22:148840,\22variables\22:[{\22name\22:\22N\22,\22address\22:256}],\22arrays\22:[{\22name\22:\22A$\22,\22descriptor\22:264,\22max_rank\22:1,\22text\22:true,\22reserved\22:148024}],\22data\22:[[50,\22 ROOT\22]],\22listing\22:[[10,\22DIM A$(2)\22],[20,\22READ A$(1)\22],[30,\22INPUT N\22],[40,\22PRINT A$(1);N;SQR(N)\22],[50,\22DATA ROOT\22]]}")
)
