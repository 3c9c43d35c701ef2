import type { Row } from '../layout/layout.js';
import type { RoleName } from '../text/roles.js';
import type { Sample } from './sample.js';

/** How a text falls into rows and cells, and where its data starts. */
export interface Shape {
  readonly sample: Sample;
  readonly header?: Row | undefined;
  /** Without a header: the first row of data, and the columns that its cells suggest for each role. */
  readonly first?: Row;
  readonly places?: Readonly<Partial<Record<RoleName, number>>>;
}
