// A program that makes one copy and prints its bytes, for a caller that cannot wait for a promise.
import {messageOf} from '../shared/errors/index.js';
import type {SourceImage} from '../shared/images.js';
import {Studio} from './studio.js';
import type {Copy, StudioSettings} from './studio.js';

const [settings, image, copy] = JSON.parse(process.argv[2]!) as [StudioSettings, SourceImage, Copy];

try {
  await new Studio(settings).make(image, [copy], ([bytes]) => process.stdout.write(bytes!));
} catch (error) {
  process.stderr.write(messageOf(error));
  process.exitCode = 1;
}
