autocmd BufNewFile,BufRead *.hfl setfiletype hfl
