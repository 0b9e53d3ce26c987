" Vim syntax for HFL.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax iskeyword @,48-57,_,39,?,192-214,216-246,248-255

syntax keyword hflKeyword let letrec and in type as begin end
syntax keyword hflConditional if then else case of when
syntax keyword hflException try catch throw
syntax keyword hflInclude export extern import
syntax keyword hflOperator div mod
syntax keyword hflBoolean true false
syntax keyword hflType int real string atom bool unit option list st var io world

syntax match hflOperator "[-+*/^<>=!&|\\□→×λ]"
syntax match hflOperator "\.\."
syntax match hflKeyword "\<opaque\ze\s\+type\>"
syntax match hflInclude "\(^\s*export\>.*\)\@<=\<\(all\|test\)\ze\s\+\(as\>\)\@!\k"
syntax match hflInclude "\(^\s*extern\>.*=\s*\)\@<=all\ze\s*\""
syntax match hflOperator "`[^` ]\+`"
syntax match hflGoal "▲\|?-"
syntax match hflTypeVariable "\<'\k\+"
syntax match hflCharacter "\k\@<!'\([^'\\]\|\\[ntr\\\"']\|\\u{\x\+}\)'"
syntax match hflAtom "#\k\+\|#\ze\""
syntax match hflField "\.\@<!\.\d\@!\k\+"
syntax match hflNumber "\<\d\+\(\.\d\+\)\=\([eE][-+]\=\d\+\)\="

syntax match hflEscape contained "\\[ntr\\"]\|\\u{\x\+}"
syntax region hflString start=+"+ skip=+\\.+ end=+"+ oneline contains=hflEscape

syntax keyword hflTodo contained TODO FIXME
syntax match hflComment "--.*\|\%^#!.*" contains=hflTodo,@Spell
syntax region hflBlockComment start="{-" end="-}" contains=hflBlockComment,hflTodo,@Spell
syntax sync fromstart

highlight default link hflKeyword Keyword
highlight default link hflConditional Conditional
highlight default link hflException Exception
highlight default link hflInclude Include
highlight default link hflOperator Operator
highlight default link hflBoolean Boolean
highlight default link hflType Type
highlight default link hflTypeVariable Type
highlight default link hflGoal Special
highlight default link hflCharacter Character
highlight default link hflAtom Constant
highlight default link hflField Identifier
highlight default link hflNumber Number
highlight default link hflEscape SpecialChar
highlight default link hflString String
highlight default link hflTodo Todo
highlight default link hflComment Comment
highlight default link hflBlockComment Comment

let b:current_syntax = 'hfl'
