using TurnSpot;

Walkthrough.Run(Console.Out);
