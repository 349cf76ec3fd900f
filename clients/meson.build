subdir('common')
subdir('vfdctl')
subdir('vfd-lcdproc')
subdir('vfd-player')
