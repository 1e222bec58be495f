export const dependency = (
  group: string,
  artifact: string,
  version: string,
  more = ''
) => `
    <dependency>
      <groupId>${group}</groupId>
      <artifactId>${artifact}</artifactId>
      <version>${version}</version>${more}
    </dependency>`;

export const sdk = (version: string) =>
  dependency(
    'com.adobe.platform.ml',
    'authoring-sdk_2.11',
    version,
    '\n      <classifier>jar-with-dependencies</classifier>'
  );

export const spark = (version: string, part = 'sql') =>
  dependency('org.apache.spark', `spark-${part}_2.11`, version);

export const pom = (
  sections: string,
  ...dependencies: string[]
) => `<?xml version="1.0"?>
<project>
  <artifactId>shop</artifactId>
  <version>1.2</version>
  ${sections}
  <dependencies>${dependencies.join('')}
  </dependencies>
</project>
`;
