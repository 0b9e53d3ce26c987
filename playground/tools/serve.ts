// For `make serve`.
import { serve } from './shared/server';

const port = Number(process.env.PORT ?? 8000);

serve(port).then(
  ({ address }) => console.log(`The playground is at ${address} (Ctrl-C ends this)`),
  (error: Error) => {
    console.error(`Cannot serve on port ${port}: ${error.message}\nChoose another, as in: make serve PORT=8001`);
    process.exitCode = 2;
  },
);
