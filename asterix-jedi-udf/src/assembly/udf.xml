<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>udf</id>
  <formats>
    <format>zip</format>
  </formats>
  <!-- AsterixDB wants exactly one jar at the top. The functions need no other: Jackson serves only the Java API. -->
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
    </file>
    <file>
      <source>src/main/sqlpp/asterix-jedi.sqlpp</source>
    </file>
    <file>
      <source>../LICENSE</source>
    </file>
  </files>
</assembly>
