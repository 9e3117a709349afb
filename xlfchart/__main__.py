from xlfchart.cli import main

main()
