using Cfr.Host.Cli;
using Cfr.Host.Upi;

WarmUp.StartFor(args);
using IDisposable? sizeLimit = Interrupt.SurviveFileSizeLimit();
Console.SetError(new BestEffortWriter(Console.Error));
var terminal = new Terminal(Console.Out, Console.Error, Console.OpenStandardOutput);
string[] arguments = Launcher.Arguments(args);
return arguments.Length == 0 && Desktop.StartedThisProcess()
    ? await CommandLine.RunOnDesktopAsync(terminal)
    : await CommandLine.RunAsync(arguments, terminal);
