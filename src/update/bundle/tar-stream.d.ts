/** The package's own types lack its options and `byteOffset`, and Node's `pipeline` does not take them. */
declare module "tar-stream" {
  import type { Writable } from "node:stream";

  export interface Header {
    readonly name: string;
    readonly type: string | null;
    size: number;
    readonly linkname: string | null;
    /** Where the content starts within the tar file. */
    readonly byteOffset: number;
    readonly pax?: Readonly<Record<string, string | undefined>> | null;
  }

  export type Member = AsyncIterable<Buffer> & { readonly header: Header; resume(): void };

  export function extract(options: object): Writable & AsyncIterable<Member>;

  export function pack(): AsyncIterable<Buffer> & { entry(header: object): Writable; finalize(): void };
}
