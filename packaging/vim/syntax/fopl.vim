" Vim syntax for FOPL.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax iskeyword @,48-57,_,39,?,192-214,216-246,248-255

syntax keyword foplStructure Type Class Function Laws End Typeof Super Inherit
syntax keyword foplLabel Constructors Selectors Methods
syntax keyword foplStorageClass Hidden Var Val
syntax keyword foplConditional When
syntax keyword foplException throw
syntax keyword foplInclude Import
syntax keyword foplOperator new div mod
syntax keyword foplBoolean true false
syntax keyword foplType INT REAL STRING BOOL TYPE

syntax match foplOperator "[-+*/^<>=!&|$←→≡]\|::"
syntax match foplNumber "\<\d\+\(\.\d\+\)\=\([eE][-+]\=\d\+\)\="

syntax match foplSpecialChar contained "\\[ntr\\"]\|\\u{\x\+}"
syntax region foplString start=+"+ skip=+\\.+ end=+"+ oneline contains=foplSpecialChar

syntax keyword foplTodo contained TODO FIXME
syntax match foplComment "--.*\|\%^#!.*" contains=foplTodo,@Spell
syntax region foplBlockComment start="{-" end="-}" contains=foplBlockComment,foplTodo,@Spell
syntax sync fromstart

highlight default link foplStructure Structure
highlight default link foplLabel Label
highlight default link foplStorageClass StorageClass
highlight default link foplConditional Conditional
highlight default link foplException Exception
highlight default link foplInclude Include
highlight default link foplOperator Operator
highlight default link foplBoolean Boolean
highlight default link foplType Type
highlight default link foplNumber Number
highlight default link foplSpecialChar SpecialChar
highlight default link foplString String
highlight default link foplTodo Todo
highlight default link foplComment Comment
highlight default link foplBlockComment Comment

let b:current_syntax = 'fopl'
